//! The exercises, in order. Their files are in `course/`.

use super::Exercise;
use super::Fault::{Error, WrongOutput};
use rt_core::diagnostic::Code;

macro_rules! exercises {
    ($($name:literal { $($field:ident: $value:expr,)* })*) => {
        &[$(Exercise {
            name: $name,
            text: include_str!(concat!("../../course/exercises/", $name, ".rs")),
            solution: include_str!(concat!("../../course/solutions/", $name, ".rs")),
            $($field: $value,)*
        }),*]
    };
}

pub const EXERCISES: &[Exercise] = exercises! {
    "01_first_cell" {
        fault: Error(Code::Type),
        keep: &["new Ref(41)"],
        hint: "`answer` is the cell, and only numbers can be added. Read the cell first: `!answer`.",
    }
    "02_writing" {
        fault: Error(Code::Syntax),
        keep: &["print(!visits)", "new Ref(0)"],
        hint: "Assignment to a cell is spelt `:=`.",
    }
    "03_rust_values" {
        fault: Error(Code::Unbound),
        keep: &["let tip = 3"],
        hint: "`price` comes in as `#price`. So must the other Rust variable.",
    }
    "04_aliases" {
        fault: WrongOutput,
        keep: &["shared := !shared + 5", "print(!score)", "new Ref(10)"],
        hint: "`new Ref(!score)` is a second cell with the same number in it. An alias needs no `new`.",
    }
    "05_closures" {
        fault: WrongOutput,
        keep: &["deposit(50)", "withdraw(20)", "print(!balance)"],
        hint: "Give `withdraw` the same form as `deposit`: `balance := ...`.",
    }
    "06_free" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(draft)", "print(!draft)"],
        hint: "Both lines are right, but their order is not. Free a cell after its last use.",
    }
    "07_dead_aliases" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(ledger)", "print(audit())", "val backup = ledger"],
        hint: "`backup` is no copy: it is the same cell as `ledger`. Call `audit` before the `free`.",
    }
    "08_use_and_mention" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(parcel); print(label(parcel, weight))"],
        hint: "`label` is given the weight as `grams`, so it need not read `item`.",
    }
    "09_move" {
        fault: Error(Code::UseAfterKill),
        keep: &["val buyer = move seller", "print(!buyer)"],
        hint: "After the move, only `buyer` reaches the cell. Read and write it through that name.",
    }
    "10_take" {
        fault: Error(Code::UseAfterKill),
        keep: &["take(jar)"],
        hint: "Name what `take` gives with a `val`. A number can be used as often as you like.",
    }
    "11_branches" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(session)", "if (!session > 60)"],
        hint: "Give the `if` an `else`, and print there.",
    }
    "12_loops" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(scratch)", "while (!round <= 3)"],
        hint: "The second round writes to the cell that the first round freed. Move `val scratch` into the loop.",
    }
    "13_killing_functions" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(page)", "print(!article)"],
        hint: "An alias would die with the cell. Make a copy: `new Ref(!article)`.",
    }
    "14_fresh_parameters" {
        fault: Error(Code::UseAfterKill),
        keep: &["val amount = take(from); to := !to + amount", "merge(savings, current)"],
        hint: "Write `from: Ref[Int]^fresh`.",
    }
    "15_separation" {
        fault: Error(Code::Overlap),
        keep: &["part: Ref[Int]^fresh", "absorb(bonus)"],
        hint: "`absorb` would kill `total` through its alias, and then write to it. Make `bonus` with `new Ref`.",
    }
    "16_permitted_overlap" {
        fault: Error(Code::Overlap),
        keep: &["add(total)", "add(extra)", "fresh"],
        hint: "A qualifier is a set. Put `total` in it, beside `fresh`.",
    }
    "17_results" {
        fault: Error(Code::Qualifier),
        keep: &["if (!a > !b) a else b", "Ref[Int]^"],
        hint: "The result is `a` or `b`, so its qualifier is the set of both.",
    }
    "18_effects" {
        fault: Error(Code::Effect),
        keep: &["@use(meter) =", "print(reading(gas)); print(reading(gas))"],
        hint: "`take` uses and kills. Which operator only uses?",
    }
    "19_dangling" {
        fault: Error(Code::Dangling),
        keep: &["free(scratch)", "print(!square(6))"],
        hint: "Put the number in a new cell before the `free`, and return that cell.",
    }
    "20_escaping_closures" {
        fault: WrongOutput,
        keep: &["print(tickets()); print(tickets()); print(orders())"],
        hint: "Make the cell inside `counter`, before the closure that captures it.",
    }
    "21_one_shot" {
        fault: Error(Code::UseAfterKill),
        keep: &["() => take(credit)"],
        hint: "An alias of `gift` would die with it. Call `voucher` again.",
    }
    "22_callbacks" {
        fault: Error(Code::Effect),
        keep: &["finally(() => print(take(lock)))"],
        hint: "Write the effect at the end of the type of `cleanup`.",
    }
    "23_nested_cells" {
        fault: Error(Code::FreshInCell),
        keep: &["free(shelf); print(!found)", "val found = !shelf"],
        hint: "Make the inner cell in a `val` of its own, on the line before.",
    }
    "24_content_qualifiers" {
        fault: Error(Code::Qualifier),
        keep: &["current := night; print(!!current)"],
        hint: "Mend the line that makes `current`: its content is a `Ref[Int]^{day, night}`.",
    }
    "25_generics" {
        fault: Error(Code::Type),
        keep: &["free(second)", r#"choose(false, "left", "right")"#, "choose(true, first, new Ref(0))"],
        hint: "Write `[T]` after the function's name, and `T` for the types of `a` and `b`.",
    }
    "26_borrow" {
        fault: Error(Code::Qualifier),
        keep: &["(A^fresh => B^fresh)^{}", "borrow(stock)"],
        hint: "Inside the block the cell is called `mine`. The name `stock` is out of bounds until the block ends.",
    }
    "27_swap" {
        fault: Error(Code::Owned),
        keep: &["new Ref(move flat)", "print(!take(torch))"],
        hint: "Something must go in for something to come out: `swap(torch, spare)`.",
    }
    "28_shift_reset" {
        fault: Error(Code::UseAfterKill),
        keep: &["k(1) + k(2)", "free(price)"],
        hint: "Everything after the `shift` runs twice. Move the `free` out of the `reset`.",
    }
    "29_rust_resources" {
        fault: Error(Code::UseAfterKill),
        keep: &["free(link)", r#"send("goodbye")"#],
        hint: "`close` frees the cell that `send` uses. Call it after the last `send`, and before the `print`.",
    }
    "30_lending" {
        fault: Error(Code::Overlap),
        keep: &["rust(inbox, archive)", "archive.append(inbox)"],
        hint: "Make `archive` as `inbox` is made, with `Vec::new()` in it.",
    }
    "31_returning_to_rust" {
        fault: Error(Code::Boundary),
        keep: &["add(5); add(7)", "total()"],
        hint: "`take` kills the cell that `add` needs. Read it instead.",
    }
};
