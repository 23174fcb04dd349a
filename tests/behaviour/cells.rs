//! Owning, cyclic and read/write cells at run time.

use rt::rt;

#[test]
fn swap_exchanges_nested_owners() {
    let found = rt! {
        val outer = new Ref(move new Ref(move new Ref("old")));
        val middle = swap(outer, new Ref(move new Ref("new")));
        val core = swap(middle, new Ref("spare"));
        (!core, take(take(middle)), take(take(take(outer))))
    };
    assert_eq!(found, ("old".into(), "spare".into(), "new".into()));
}

#[test]
fn a_returned_function_rotates_buffers_through_an_owning_cell() {
    let rotate = rt! {
        val holder = new Ref(move new Ref[Rust[Vec<u8>]](#(Vec::new())));
        (next: Rust[Vec<u8>]) => take(swap(holder, new Ref(next)))
    };
    assert_eq!([rotate(vec![1]), rotate(vec![2, 3]), rotate(vec![])], [vec![], vec![1], vec![2, 3]]);
}

#[test]
fn a_generic_function_swaps() {
    let found = rt! {
        def replace[T](holder: Ref[own Ref[T]], value: T) = take(swap(holder, new Ref(value)));
        val (number, text) = (new Ref(move new Ref(1)), new Ref(move new Ref("a")));
        (replace(number, 2), replace(number, 3), replace(text, "b"), take(take(text)))
    };
    assert_eq!(found, (1, 2, "a".into(), "b".into()));
}

#[test]
fn a_moved_owning_cell_keeps_what_it_owns() {
    let found = rt! {
        val holder = new Ref(move new Ref(7));
        val moved = move holder;
        free(holder);
        take(take(moved))
    };
    assert_eq!(found, 7);
}

#[test]
fn recursion_through_a_cyclic_cell_sees_later_assignments() {
    let found = rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n == 0) 0 else 1 + (!knot)(n - 1);
        val old = !knot;
        val before = old(5);
        knot := n => 100;
        (before, old(5))
    };
    assert_eq!(found, (5, 101));
}

#[test]
fn a_function_may_replace_itself_while_it_runs() {
    let next = rt! {
        val state = new Ref[(() => Str)^self](() => "");
        val greeting = "first";
        state := () => { state := () => "later"; greeting + "!" };
        () => (!state)()
    };
    assert_eq!([next(), next(), next()], ["first!", "later", "later"]);
}

#[test]
fn a_read_only_view_sees_writes() {
    let found = rt! {
        val cell = new Ref(1);
        val view: Ref[Nothing .. Int] = cell;
        cell := 2;
        !view
    };
    assert_eq!(found, 2);
}

#[test]
fn a_write_only_view_writes_its_cell() {
    let found = rt! {
        def report(sink: Ref[Str .. Top^{}]) = sink := "done";
        val (text, anything) = (new Ref(""), new Ref[Top^{}](0));
        report(text);
        report(anything);
        !text
    };
    assert_eq!(found, "done");
}

#[test]
fn a_cell_is_written_at_one_type_and_read_at_another() {
    let found = rt! {
        val slot = new Ref[(Top => Int)^{} .. (Int => Int)^{}](x => 1);
        slot := x => 2;
        (!slot)(0)
    };
    assert_eq!(found, 2);
}

#[test]
fn a_nested_cell_outlives_the_function_that_made_it() {
    let (read, write) = rt! {
        def nest(n: Int) = { val inner = new Ref(n); new Ref(inner) };
        val outer = nest(1);
        (() => !!outer, (n: Int) => !outer := n)
    };
    write(read() + 1);
    assert_eq!(read(), 2);
}
