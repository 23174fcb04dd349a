//! When a cell's content is dropped.

use crate::support::{Noisy, note, trace};
use rt::rt;

#[test]
fn free_drops_at_once_and_only_once() {
    rt! {
        val cell = new Ref[Rust[Noisy]](#(Noisy("a")));
        rust { note("before") };
        free(cell);
        rust { note("after") };
        free(cell);
    };
    assert_eq!(trace(), "before -a after");
}

#[test]
fn free_drops_at_once_through_a_choice_of_cells() {
    rt! {
        def dispose[T](cell: Ref[T]) = free(cell);
        val a = new Ref[Rust[Noisy]](#(Noisy("a")));
        val b = new Ref[Rust[Noisy]](#(Noisy("b")));
        dispose(if (true) a else b);
        rust { note("after") };
    };
    assert_eq!(trace(), "-a after -b");
}

#[test]
fn free_after_a_move_does_nothing() {
    rt! {
        val old = new Ref[Rust[Noisy]](#(Noisy("a")));
        val owner = move old;
        free(old);
        rust { note("alive") };
    };
    assert_eq!(trace(), "alive -a");
}

#[test]
fn a_block_releases_its_cells_newest_first() {
    rt! {
        val outer = new Ref[Rust[Noisy]](#(Noisy("outer")));
        {
            val a = new Ref[Rust[Noisy]](#(Noisy("a")));
            val b = new Ref[Rust[Noisy]](#(Noisy("b")));
            val c = new Ref[Rust[Noisy]](#(Noisy("c")));
            val d = new Ref[Rust[Noisy]](#(Noisy("d")));
            val stored = if (true) a else c;
            rust { note("end") };
        };
        rust { note("after") };
    };
    assert_eq!(trace(), "end -d -c -b -a after -outer");
}

#[test]
fn a_block_releases_cells_from_calls_moves_and_patterns() {
    rt! {
        def open(value: Rust[Noisy]) = new Ref(value);
        val old = open(#(Noisy("moved")));
        {
            val called = open(#(Noisy("called")));
            val moved = move old;
            val (left, right) = (open(#(Noisy("left"))), open(#(Noisy("right"))));
        };
        rust { note("after") };
    };
    assert_eq!(trace(), "-right -left -moved -called after");
}

#[test]
fn a_shadowed_cell_lives_to_the_end_of_its_block() {
    rt! {
        val cell = new Ref[Rust[Noisy]](#(Noisy("a")));
        val cell = new Ref[Rust[Noisy]](#(Noisy("b")));
        rust { note("end") };
    };
    assert_eq!(trace(), "end -b -a");
}

#[test]
fn each_round_and_each_call_releases_its_own_cells() {
    rt! {
        def work() = { val cell = new Ref[Rust[Noisy]](#(Noisy("call"))); () };
        val i = new Ref(0);
        while (!i < 2) {
            val cell = new Ref[Rust[Noisy]](#(Noisy("round")));
            val touch = () => rust(cell) { note(cell.0); };
            work();
            touch();
            i := !i + 1
        }
    };
    assert_eq!(trace(), "-call round -round -call round -round");
}

#[test]
fn a_cell_that_escapes_its_block_goes_with_its_last_holder() {
    rt! {
        {
            val touch = { val cell = new Ref[Rust[Noisy]](#(Noisy("a"))); () => rust(cell) { note(cell.0); } };
            touch();
        };
        rust { note("end") };
    };
    note("out");
    assert_eq!(trace(), "a -a end out");
}

#[test]
fn a_returned_function_takes_its_resource_with_it() {
    let connect =
        rt! { () => { val line = new Ref[Rust[Noisy]](#(Noisy("line"))); () => rust(line) { note(line.0); } } };
    connect()();
    connect()();
    assert_eq!(trace(), "line -line line -line");
}

#[test]
fn handles_of_one_snippet_go_one_by_one() {
    let (a, b) = rt! { (new Ref[Rust[Noisy]](#(Noisy("a"))), new Ref[Rust[Noisy]](#(Noisy("b")))) };
    drop(a);
    note("between");
    drop(b);
    assert_eq!(trace(), "-a between -b");
}

#[test]
fn a_cell_that_a_tail_call_would_pass_on_is_released_on_the_other_path() {
    rt! {
        def pass(n: Int, old: Top): Int = {
            val cell = new Ref[Rust[Noisy]](#(Noisy("cell")));
            if (n == 0) 0 else pass(n - 1, cell)
        };
        pass(0, ());
        rust { note("after") };
    };
    assert_eq!(trace(), "-cell after");
}

#[test]
fn an_unnamed_argument_is_released() {
    rt! { def keep(cell: Ref[Rust[Noisy]]) = (); keep(new Ref[Rust[Noisy]](#(Noisy("a")))) };
    assert_eq!(trace(), "-a");
}

#[test]
fn a_rust_value_that_is_not_in_a_cell_is_dropped_with_its_block() {
    rt! {
        {
            val guard: Rust[Noisy] = #(Noisy("guard"));
            val cell = new Ref[Rust[Noisy]](#(Noisy("cell")));
            rust { note("end") };
        };
        rust { note("after") };
    };
    assert_eq!(trace(), "end -cell -guard after");
}

#[test]
fn assignment_drops_the_old_content() {
    rt! {
        def put[T](cell: Ref[T], value: T) = cell := value;
        val local = new Ref[Rust[Noisy]](#(Noisy("a")));
        local := #(Noisy("b"));
        val stored = if (true) new Ref[Rust[Noisy]](#(Noisy("c"))) else new Ref[Rust[Noisy]](#(Noisy("never")));
        put(stored, (#(Noisy("d")): Rust[Noisy]));
        rust { note("end") };
    };
    assert_eq!(trace(), "-a -c end -d -b");
}

#[test]
fn take_hands_the_drop_to_its_caller() {
    let taken = rt! { val cell = new Ref[Rust[Noisy]](#(Noisy("a"))); take(cell) };
    note("out");
    drop(taken);
    rt! { val cell = new Ref[Rust[Noisy]](#(Noisy("b"))); take(cell); rust { note("end") }; };
    assert_eq!(trace(), "out -a -b end");
}

#[test]
fn cells_live_until_the_last_result_is_dropped() {
    let (handle, touch) = rt! {
        val scratch = new Ref[Rust[Noisy]](#(Noisy("scratch")));
        val kept = new Ref[Rust[Noisy]](#(Noisy("kept")));
        (kept, () => rust(kept) { note(kept.0); })
    };
    drop(handle);
    touch();
    drop(touch);
    assert_eq!(trace(), "-scratch kept -kept");
}

#[test]
fn a_returned_function_releases_the_cells_of_each_call() {
    let work = rt! { () => { val cell = new Ref[Rust[Noisy]](#(Noisy("a"))); rust { note("work"); } } };
    work();
    work();
    assert_eq!(trace(), "work -a work -a");
}

#[test]
fn an_uncalled_fn_once_releases_its_cell() {
    drop(rt! { val cell = new Ref[Rust[Noisy]](#(Noisy("a"))); () => free(cell) });
    assert_eq!(trace(), "-a");
}

#[test]
fn a_cycle_is_released() {
    let make = || {
        rt! {
            val payload = new Ref[Rust[Noisy]](#(Noisy("payload")));
            val knot = new Ref[(Int => Int)^{self, payload}](n => 0);
            knot := n => if (n == 0) { rust(payload) { note(payload.0) }; 0 } else (!knot)(n - 1);
            (n: Int) => (!knot)(n)
        }
    };
    make()(3);
    assert_eq!(trace(), "payload -payload");
}

#[test]
fn freeing_a_cycle_drops_what_its_function_captured() {
    rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        {
            val payload: Rust[std::rc::Rc<Noisy>] = #(Noisy("payload").into());
            knot := n => if (n == 0) (rust(payload) { payload.0.len() as i64 }: Int) else (!knot)(n - 1);
        };
        (!knot)(2);
        rust { note("before") };
        free(knot);
        rust { note("after") };
    };
    assert_eq!(trace(), "before -payload after");
}

#[test]
fn freeing_an_outer_cell_spares_the_inner_one() {
    rt! {
        val inner = new Ref[Rust[Noisy]](#(Noisy("inner")));
        free(new Ref(inner));
        rust { note("end") };
    };
    assert_eq!(trace(), "end -inner");
}

#[test]
fn freeing_an_owning_cell_drops_all_that_it_owns() {
    rt! {
        val core = new Ref[Rust[Noisy]](#(Noisy("core")));
        val holder = new Ref(move new Ref(move new Ref(move core)));
        free(core);
        rust { note("before") };
        free(holder);
        rust { note("after") };
    };
    assert_eq!(trace(), "before -core after");
}

#[test]
fn a_block_releases_what_its_owning_cell_owns_by_then() {
    rt! {
        val out = {
            val holder = new Ref(move new Ref[Rust[Noisy]](#(Noisy("first"))));
            swap(holder, new Ref[Rust[Noisy]](#(Noisy("second"))))
        };
        rust { note("after") };
    };
    assert_eq!(trace(), "-second after -first");
}

#[test]
fn a_returned_function_releases_its_cells_newest_first() {
    drop(rt! {
        val a = new Ref[Rust[Noisy]](#(Noisy("a")));
        val b = new Ref[Rust[Noisy]](#(Noisy("b")));
        val c = new Ref[Rust[Noisy]](#(Noisy("c")));
        () => rust(b, a, c) { note([a.0, b.0, c.0].concat()); }
    });
    assert_eq!(trace(), "-c -b -a");
}
