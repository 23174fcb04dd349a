//! Each content is dropped exactly once, however a snippet is left.

use crate::support::{Noisy, later, note, panic_of, trace};
use rt::rt;
use std::task::{Context, Waker};

/// Leaves by `$exit` while cells are on the stack, in the store, freed, moved, owned and lent.
macro_rules! leave_by {
    ($exit:expr) => {
        rt! {
            val stack = new Ref[Rust[Noisy]](#(Noisy("stack")));
            val freed = new Ref[Rust[Noisy]](#(Noisy("freed")));
            val old = new Ref[Rust[Noisy]](#(Noisy("moved")));
            val moved = move old;
            val holder = new Ref(move new Ref[Rust[Noisy]](#(Noisy("owned"))));
            free(freed);
            {
                val a = new Ref[Rust[Noisy]](#(Noisy("a")));
                val b = new Ref[Rust[Noisy]](#(Noisy("b")));
                val stored = if (true) a else b;
                rust(stack, stored) { note(stack.0); note(stored.0); if true { $exit; } };
            };
            rust { note("unreached") };
        }
    };
}

const IN_ORDER: &str = "-freed stack a -b -a -owned -moved -stack";

#[test]
fn on_panic() {
    assert_eq!(panic_of(|| leave_by!(panic!("stop"))).message, "stop");
    assert_eq!(trace(), IN_ORDER);
}

#[test]
fn on_question_mark() {
    fn attempt() -> Result<(), std::num::ParseIntError> {
        leave_by!("x".parse::<i64>()?);
        Ok(())
    }
    assert!(attempt().is_err());
    assert_eq!(trace(), IN_ORDER);
}

#[test]
fn on_return() {
    fn attempt() -> i64 {
        leave_by!(return 1);
        2
    }
    assert_eq!((attempt(), trace().as_str()), (1, IN_ORDER));
}

#[test]
fn on_break_out_of_a_rust_loop() {
    'rounds: for _ in 0..2 {
        leave_by!(break 'rounds);
    }
    assert_eq!(trace(), IN_ORDER);
}

#[test]
fn on_dropping_a_suspended_future() {
    let mut future = Box::pin(async { leave_by!(later(()).await) });
    assert!(future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    drop(future);
    assert_eq!(trace(), IN_ORDER);
}

#[test]
fn a_half_built_argument_list_is_dropped() {
    fn attempt(missing: Option<i64>) -> Option<i64> {
        Some(rt! {
            def second(first: Ref[Rust[Noisy]], n: Int) = n;
            second(new Ref[Rust[Noisy]](#(Noisy("a"))), #(missing?))
        })
    }
    assert_eq!((attempt(None), trace().as_str()), (None, "-a"));
}

#[test]
fn a_panic_unwinds_a_recursion() {
    panic_of(|| {
        rt! {
            def descend(n: Int): Int = { val cell = new Ref[Rust[Noisy]](#(Noisy("frame"))); 1 / n + descend(n - 1) };
            descend(2)
        }
    });
    assert_eq!(trace(), "-frame -frame -frame");
}

#[test]
fn a_destructor_that_panics_at_a_free_runs_once() {
    struct Bomb(#[expect(dead_code, reason = "it is there to be dropped")] Noisy);
    impl Drop for Bomb {
        fn drop(&mut self) {
            panic!("boom");
        }
    }
    let panic = panic_of(|| {
        rt! {
            val a = new Ref[Rust[Bomb]](#(Bomb(Noisy("bomb"))));
            val other = new Ref[Rust[Noisy]](#(Noisy("other")));
            free(if (true) a else new Ref[Rust[Bomb]](#(Bomb(Noisy("never")))));
        }
    });
    assert_eq!((panic.message.as_str(), trace().as_str()), ("boom", "-bomb -other"));
}

#[test]
fn a_returned_function_works_after_it_has_panicked() {
    let push = rt! {
        val list = new Ref[Rust[Vec<i64>]](#(Vec::new()));
        (n: Int) => {
            val scratch = new Ref[Rust[Noisy]](#(Noisy("scratch")));
            rust(list, n) { list.push(n); assert!(n > 0) };
            !list
        }
    };
    panic_of(|| push(0));
    assert_eq!((push(1), trace().as_str()), (vec![0, 1], "-scratch -scratch"));
}
