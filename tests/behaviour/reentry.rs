//! Rust calls back into a snippet that is running. That works, or panics and leaves the cells intact.

use crate::support::{note, panic_of, trace};
use rt::rt;
use std::cell::OnceCell;
use std::rc::Rc;

type Callback = Rc<dyn Fn()>;

struct OnDrop(Callback);

impl Drop for OnDrop {
    fn drop(&mut self) {
        (self.0)();
    }
}

#[track_caller]
fn assert_reentry<T>(action: impl FnOnce() -> T) {
    let message = panic_of(action).message;
    assert!(message.starts_with("rt: ") && message.contains("re-entered a snippet"), "{message}");
}

#[test]
fn a_function_called_while_its_cell_is_lent_panics() {
    let (count, bump, lend) = rt! {
        val count = new Ref(0);
        (count, () => count := !count + 1, (back: Rust[Callback]) => rust(count, back) { *count += 10; back(); })
    };
    let bump: Callback = Rc::new(bump);
    assert_reentry(|| lend(bump.clone()));
    bump();
    assert_eq!(count.get(), 11);
}

#[test]
fn a_handle_used_inside_its_own_update_panics() {
    let handle = rt! { new Ref("kept") };
    assert_reentry(|| handle.update(|_| handle.get()));
    assert_eq!(handle.update(|_| format!("{handle:?}")), "Handle(<in use>)");
    assert_eq!(handle.get(), "kept");
}

#[test]
fn a_destructor_that_calls_back_at_a_free_works() {
    let (count, bump, dispose) = rt! {
        val count = new Ref(0);
        (count, () => count := !count + 1, (guard: Rust[OnDrop]) => free(new Ref(guard)))
    };
    dispose(OnDrop(Rc::new(bump)));
    assert_eq!(count.get(), 1);
}

#[test]
fn lending_one_cell_leaves_the_others_usable() {
    let (one, other, bump) = rt! {
        val (one, other) = (new Ref(1), new Ref[Rust[u8]](#2));
        (one, other, () => rust(other) { *other += 1; })
    };
    one.update(|one| {
        bump();
        *one += i64::from(other.get());
    });
    assert_eq!(one.get(), 4);
}

#[test]
fn an_observer_may_call_back_while_no_cell_is_lent() {
    type Callback = Box<dyn Fn(u32)>;
    let back: Rc<OnceCell<Callback>> = Rc::default();
    let observer = Rc::downgrade(&back);
    let (last, feed) = rt! {
        val last = new Ref[Rust[u32]](#0);
        (last, (n: Rust[u32]) => {
            last := n;
            rust(n) { if n < 3 { observer.upgrade().unwrap().get().unwrap()(n + 1) }; }
        })
    };
    back.get_or_init(|| Box::new(feed))(0);
    assert_eq!(last.get(), 3);
}

#[test]
fn a_destructor_that_calls_back_at_a_set_works() {
    let (slot, count, bump) = rt! {
        val count = new Ref(0);
        (new Ref[Rust[Option<OnDrop>]](#None), count, () => count := !count + 1)
    };
    slot.set(Some(OnDrop(Rc::new(bump))));
    slot.set(None);
    assert_eq!(count.get(), 1);
}

#[test]
fn lent_functions_nest() {
    let run = || {
        rt! {
            val depth = new Ref(0);
            def apply(inner: () => Unit) = { depth := !depth + 1; rust(inner) { inner(); } };
            val leaf = () => depth := !depth + 1;
            apply(() => apply(leaf));
            !depth
        }
    };
    assert_eq!(run(), 3);
}

#[test]
fn another_run_of_the_same_snippet_may_be_called() {
    let make = |name: &'static str| {
        rt! {
            val calls = new Ref(0);
            (next: Rust[Callback]) => rust(calls, next) { *calls += 1; note(name); next(); }
        }
    };
    let (outer, inner) = (make("outer"), make("inner"));
    outer(Rc::new(move || inner(Rc::new(|| note("leaf")))));
    assert_eq!(trace(), "outer inner leaf");
}

#[test]
fn a_sibling_may_be_dropped_while_a_function_runs() {
    let (count, consume) = rt! {
        val count = new Ref(1);
        (count, (other: Rust[rt::Handle<i64>]) => { rust(other) { drop(other) }; !count })
    };
    assert_eq!(consume(count), 1);
}

#[test]
fn a_cell_that_only_functions_share_is_guarded_while_it_is_lent() {
    let (bump, lend) = rt! {
        val count = new Ref(0);
        (() => { count := !count + 1; !count }, (back: Rust[Callback]) => rust(count, back) { *count += 10; back(); })
    };
    let again = bump.clone();
    assert_reentry(|| lend(Rc::new(move || note(again()))));
    assert_eq!((bump(), trace().as_str()), (11, ""));
}
