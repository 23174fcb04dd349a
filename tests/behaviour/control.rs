//! Loops, jumps and functions that call each other, where the files of cases cannot show it.

use crate::support::{Noisy, Twin, note, trace};
use rt::rt;

#[test]
fn a_jump_releases_the_cells_of_the_blocks_that_it_leaves() {
    rt! {
        def search(): Int = {
            val outer = new Ref[Rust[Noisy]](#(Noisy("outer")));
            for (n in 0 .. 3) {
                val inner = new Ref[Rust[Noisy]](#(Noisy("inner")));
                if (n == 0) continue;
                for (_ in 0 .. 3) { val innermost = new Ref[Rust[Noisy]](#(Noisy("innermost"))); break }
                return n
            }
            0
        };
        #note(search())
    };
    assert_eq!(trace(), "-inner -innermost -inner -outer 1");
}

#[test]
fn a_return_outside_functions_leaves_the_rust_function() {
    fn first_square_above(least: i64) -> Option<i64> {
        rt! { for (n in 0 .. 10) if (n * n > #least) return Some(n * n) };
        None
    }
    assert_eq!([first_square_above(10), first_square_above(100)], [Some(16), None]);
}

#[test]
fn the_search_for_copies_ends_at_a_function_that_gives_itself() {
    rt! {
        val twin: Rust[Twin] = #(Twin("a"));
        def again(n: Int): Top = if (n == 0) 0 else { again(n - 1); again };
        again(1);
    };
    assert_eq!(trace(), "-a");
}

#[test]
fn generic_code_passes_a_cell_to_a_native_function() {
    let read = rt! {
        val same = [F] => (f: F) => { 0 as Int; f };
        same((c: Ref[Int]) => !c as Int)(new Ref(4))
    };
    assert_eq!(read, 4);
}

#[test]
fn a_native_function_that_gives_another_is_passed_on() {
    let sum = rt! {
        val c = new Ref(1);
        def read() = !c as Int;
        val give = () => { 0 as Int; read };
        def ignore(f: () => () => Int) = 1;
        ignore(give) + read()
    };
    assert_eq!(sum, 2);
}

#[test]
fn a_native_function_calls_the_one_around_it() {
    let depth = rt! {
        def descend(n: Int): Int = { val deeper = () => descend(n - 1 as Int) + 1; if (n == 0) 0 else deeper() };
        descend(3)
    };
    assert_eq!(depth, 3);
}
