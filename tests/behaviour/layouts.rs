//! No choice of layout changes whether a program compiles, what it gives, or when it drops.

use crate::support::{Noisy, note, panic_of, trace};

/// The snippet's value and trace, which must be the same in the best layout and in the general one.
macro_rules! in_both_layouts {
    ($($snippet:tt)*) => {{
        let best = (rt::rt! { $($snippet)* }, trace());
        assert_eq!(best, (rt::__general! { $($snippet)* }, trace()));
        best
    }};
}

#[test]
fn a_block_that_never_ends_stands_for_any_data() {
    let go_on = true;
    let (text, _) = in_both_layouts! { val text: Str = if (#go_on) "a" else rust { return }; text };
    assert_eq!(text, "a");
    let panic = panic_of(|| rt::rt! { (#(panic!("planned")): (Int, Str)) });
    assert_eq!(panic.message, "planned");
}

#[test]
fn the_type_that_is_left_to_rust_passes_through_a_continuation() {
    let (value, _): (i64, _) = in_both_layouts! {
        reset { if (true) shift k { rust { 1 } } else { shift j { j(1) }; rust { 2 } } }
    };
    assert_eq!(value, 1);
}

#[test]
fn a_field_is_moved_however_many_calls_there_are() {
    macro_rules! sum_of_calls {
        ($($n:literal)*) => {
            in_both_layouts! {
                def apply[T <: (Rust[Noisy], Int)](pair: T, job: Rust[Noisy] => Int): Int = job(pair.0);
                def make(): (Rust[Noisy], Int) = #((Noisy("a"), 1));
                val sum = new Ref(0);
                $(sum := !sum + apply(make(), _x => $n);)*
                !sum
            }
        };
    }
    let (sum, trace) = sum_of_calls!(
        1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1
        1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1
    );
    assert_eq!((sum, trace), (70, ["-a"; 70].join(" ")));
}

#[test]
fn recursion_at_types_that_grow_in_two_ways_is_compiled() {
    let (calls, _) = in_both_layouts! {
        def nest[T](n: Int, x: T): Int = if (n == 0) 0 else 1 + nest(n - 1, (1, x)) + nest(n - 1, (x, true));
        nest(5, 1)
    };
    assert_eq!(calls, 31);
}

#[test]
fn a_view_at_top_leaves_the_content_in_its_cell() {
    let found = in_both_layouts! {
        val cell = new Ref[(Rust[Noisy], Int)](#((Noisy("a"), 2)));
        val outer = new Ref(cell);
        val seen = !(cell: Ref[Nothing .. (Top, Int)^{}]);
        take(cell);
        rust { note("after") };
        seen.1
    };
    assert_eq!(found, (2, "-a after".into()));
}

#[test]
fn a_cell_goes_with_the_stored_function_that_held_it() {
    let ((), trace) = in_both_layouts! {
        def keep(value: Rust[Noisy]) = { val pair = (value, 1); () => pair.1 };
        val slot = new Ref[(() => Int)^{}](keep(#(Noisy("first"))));
        slot := keep(#(Noisy("second")));
        rust { note("end") };
    };
    assert_eq!(trace, "-first end -second");
}

mod among_blanket_traits {
    #![allow(dead_code)]

    trait Lookup {
        fn get(&self) -> i64 {
            99
        }

        fn clone(&self) -> i64 {
            99
        }

        fn take(&self) -> i64 {
            99
        }

        fn call(&self, _: ()) -> i64 {
            99
        }
    }

    impl<T> Lookup for T {}

    #[test]
    fn the_expansion_calls_none_of_their_methods() {
        use crate::support::trace;
        let (found, _) = in_both_layouts! {
            val (read, give_up) = { val cell = new Ref(1); (() => !cell, () => take(cell)) };
            val again = read;
            (read(), again(), give_up())
        };
        assert_eq!(found, (1, 1, 1));
    }
}
