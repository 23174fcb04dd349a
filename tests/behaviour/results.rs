//! What a snippet hands to Rust.

use crate::support::{Noisy, trace};
use rt::{Handle, assert_rejects, rt};

#[test]
fn data_comes_out_as_rust_values() {
    let all: ((), i64, bool, String, (i64, (bool, String))) = rt! { ((), 1, true, "a", (2, (false, "b"))) };
    assert_eq!(all, ((), 1, true, "a".into(), (2, (false, "b".into()))));
}

#[test]
fn a_snippet_without_a_final_expression_is_unit() {
    let ((), ()) = (rt! {}, rt! { val cell = new Ref(1); !cell; });
}

#[test]
fn a_function_that_holds_only_data_is_sent_whatever_its_snippet_hid() {
    let function = rt! {
        def ignore(anything: Top) = 1;
        def first(kept: Rust[u8])(n: Int) = kept;
        val partial = first(#(1));
        val one = ignore((partial, partial));
        (text: Rust[String]) => one + ignore(text)
    };
    assert_eq!(std::thread::spawn(move || function("a".into())).join().unwrap(), 2);
}

#[test]
fn a_handle_gets_sets_and_updates() {
    let handle: Handle<(i64, String)> = rt! { new Ref((1, "a")) };
    handle.set((2, "b".into()));
    handle.clone().update(|content| content.1.push('c'));
    assert_eq!(handle.get(), (2, "bc".into()));
    assert_eq!(format!("{handle:?}"), r#"Handle((2, "bc"))"#);
}

#[test]
fn a_handle_holds_a_value_that_is_not_clone() {
    let handle = rt! { new Ref[Rust[Noisy]](#(Noisy("a"))) };
    handle.set(Noisy("b"));
    assert_eq!((handle.update(|content| content.0), trace().as_str()), ("b", "-a"));
    drop(handle);
    assert_eq!(trace(), "-b");
}

#[test]
fn handles_and_functions_share_their_cell() {
    let (one, two, double) = rt! { val cell = new Ref(1); (cell, cell, () => cell := !cell * 2) };
    one.set(21);
    double();
    assert_eq!(two.get(), 42);
}

#[test]
fn a_handle_outlives_the_rust_locals_that_its_snippet_borrowed() {
    fn total(prices: &[i64]) -> Handle<i64> {
        rt! {
            val step = new Ref[(() => Int)^{}](() => 0);
            step := () => #(prices.iter().sum());
            new Ref((!step)())
        }
    }
    let handle = total(&Vec::from([1, 2]));
    assert_eq!(handle.get(), 3);
}

fn counter(start: i64) -> impl Fn() -> i64 + Clone + 'static {
    rt! { val count = new Ref(#start); () => { count := !count + 1; !count } }
}

#[test]
fn each_run_of_a_snippet_has_its_own_cells() {
    let (a, b) = (counter(0), counter(10));
    assert_eq!([a(), b(), a()], [1, 11, 2]);
}

#[test]
fn clones_of_a_function_share_its_cells() {
    let a = counter(0);
    let b = a.clone();
    assert_eq!([a(), b(), a()], [1, 2, 3]);
}

#[test]
fn a_function_takes_and_gives_data() {
    let describe = rt! {
        (name: Str, size: (Int, Bool), tag: Rust[Noisy]) => (if (size.1) name + "!" else name, size.0, tag)
    };
    assert_eq!(describe("a".into(), (1, true), Noisy("t")), ("a!".into(), 1, Noisy("t")));
}

#[test]
fn a_def_may_be_returned() {
    let fib = rt! { def fib(n: Int): Int = if (n < 2) n else fib(n - 1) + fib(n - 2); fib };
    assert_eq!((0..7).map(fib).collect::<Vec<_>>(), [0, 1, 1, 2, 3, 5, 8]);
}

#[test]
fn a_function_chosen_at_run_time_may_be_returned() {
    fn step(up: bool) -> impl Fn() -> i64 {
        rt! {
            val n = new Ref(0);
            if (#up) () => { n := !n + 1; !n } else () => { n := !n - 1; !n }
        }
    }
    assert_eq!((step(true)(), step(false)()), (1, -1));
}

#[test]
fn a_function_that_kills_what_it_captures_is_fn_once() {
    fn ticket(prize: Noisy) -> impl FnOnce() -> Noisy {
        rt! { val cell = new Ref[Rust[Noisy]](#prize); () => take(cell) }
    }
    let prize = ticket(Noisy("a"))();
    assert_eq!((prize.0, trace().as_str()), ("a", ""));
}

#[test]
fn a_function_that_kills_only_its_own_cells_is_fn() {
    let double = rt! { (n: Int) => { val cell = new Ref(n * 2); take(cell) } };
    assert_eq!((double(1), double(2)), (2, 4));
}

#[test]
fn a_function_returns_functions_and_handles() {
    let open = rt! {
        val opened = new Ref(0);
        (start: Int) => {
            opened := !opened + 1;
            val (balance, receipt) = (new Ref(start), new Ref(!opened));
            (balance, (n: Int) => balance := !balance + n, () => take(receipt))
        }
    };
    let ((a, pay_a, receipt_a), (b, _, receipt_b)) = (open(10), open(20));
    drop(open);
    pay_a(5);
    assert_eq!((a.get(), b.get(), receipt_b(), receipt_a()), (15, 20, 2, 1));
}

#[test]
fn a_killing_function_stands_beside_a_separate_value() {
    let (close, kept) = rt! { val (a, b) = (new Ref(1), new Ref(2)); (() => take(a), b) };
    assert_eq!((close(), kept.get()), (1, 2));
}

#[test]
fn results_are_stored_in_a_struct() {
    struct Account<Deposit> {
        balance: Handle<i64>,
        deposit: Deposit,
        audit: Box<dyn Fn() -> bool>,
        close: Option<Box<dyn FnOnce() -> String>>,
    }
    fn open(owner: &str) -> Account<impl Fn(i64) + use<>> {
        let (balance, deposit, audit, close) = rt! {
            val (balance, name) = (new Ref(0), new Ref[Str](#owner));
            (balance, (n: Int) => balance := !balance + n, () => !balance >= 0, () => take(name))
        };
        Account { balance, deposit, audit: Box::new(audit), close: Some(Box::new(close)) }
    }
    let mut account = open(&String::from("ada"));
    (account.deposit)(-5);
    assert_eq!(account.close.take().unwrap()(), "ada");
    assert_eq!((account.balance.get(), (account.audit)()), (-5, false));
}

#[test]
fn what_rust_could_misuse_is_not_returned() {
    assert_rejects!("boundary", { val cell = new Ref(1); (() => free(cell), cell) });
    assert_rejects!("boundary", { val cell = new Ref(1); (() => !cell, (0, () => take(cell))) });
    assert_rejects!("boundary", { val cell = new Ref(1); (() => () => take(cell), () => !cell) });
    assert_rejects!("boundary", { () => { val cell = new Ref(1); (cell, () => free(cell)) } });
    assert_rejects!("boundary", {
        val inner = new Ref(1);
        val outer = new Ref(inner);
        (() => !!outer, () => free(inner))
    });
    assert_rejects!("boundary", { (cell: Ref[Int]) => free(cell) });
    assert_rejects!("boundary", { val inner = new Ref(1); new Ref(inner) });
    assert_rejects!("boundary", { new Ref(move new Ref(1)) });
    assert_rejects!("boundary", { [T] => (x: T) => x });
}

#[test]
fn a_dead_cell_is_not_returned() {
    assert_rejects!("dangling", { val cell = new Ref(1); free(cell); cell });
    assert_rejects!("dangling", { val cell = new Ref(1); val peek = () => !cell; free(cell); peek });
    assert_rejects!("dangling", { val inner = new Ref(1); val outer = new Ref(inner); free(inner); () => !!outer });
}
