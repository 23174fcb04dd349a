//! The examples of section 2 of *Free to Move*, in the paper's order, each with the verdict that the rules give.
//! Where the paper leaves a type or a value open, it is `Ref[Int]` here.

use rt::{assert_effect, assert_rejects, assert_type, rt};

mod qualifiers {
    use super::*;

    #[test]
    fn a_new_cell_is_fresh_until_it_has_a_name() {
        assert_type!({ new Ref(0) }, Ref[Int]^fresh);
        assert_type!({ val counter = new Ref(0); counter }, Ref[Int]^counter);
    }

    #[test]
    fn an_alias_reaches_its_own_name_and_through_that_the_cell() {
        assert_type!({ val counter = new Ref(0); val counter2 = counter; counter2 }, Ref[Int]^counter2);
        let seen = rt! {
            val counter = new Ref(0);
            val counter2 = counter;
            val widened: Ref[Int]^counter = counter2;
            widened := 3;
            !counter
        };
        assert_eq!(seen, 3);
        assert_rejects!("qualifier", { val counter = new Ref(0); val counter2 = counter; (counter2: Ref[Int]^{}) });
    }

    #[test]
    fn a_function_reaches_what_it_captures() {
        assert_type!({
            val counter = new Ref(0);
            def inc(n: Int) = { counter := !counter + n };
            inc
        }, (Int => Unit @use(counter))^counter);
        let count = rt! {
            val counter = new Ref(0);
            def inc(n: Int) = { counter := !counter + n };
            val as_printed: (Int => Unit)^counter = inc;
            as_printed(2);
            inc(3);
            !counter
        };
        assert_eq!(count, 5);
    }
}

mod freshness {
    use super::*;

    #[test]
    fn identity_captures_nothing_and_returns_its_argument() {
        assert_type!({
            def id(x: Ref[Int]^fresh): Ref[Int]^x = x;
            id
        }, ((x: Ref[Int]^fresh) => Ref[Int]^x @pure)^{});
        assert_type!({ def id[T](x: T^fresh): T^x = x; val cell = new Ref(0); id(cell) }, Ref[Int]^cell);
        assert_type!({ def id[T](x: T^fresh): T^x = x; id(new Ref(0)) }, Ref[Int]^fresh);
    }

    #[test]
    fn update_reaches_the_counter() {
        assert_type!({
            val counter = new Ref(0);
            def update(x: Ref[Int]^fresh): Unit = { counter := !x + 1 };
            update
        }, ((x: Ref[Int]^fresh) => Unit @use(counter, x))^counter);
    }

    #[test]
    fn update_takes_any_cell_but_the_counter() {
        let count = rt! {
            val counter = new Ref(0);
            def update(x: Ref[Int]^fresh): Unit = { counter := !x + 1 };
            val other = new Ref(6);
            update(other);
            !counter
        };
        assert_eq!(count, 7);
        assert_rejects!("overlap", {
            val counter = new Ref(0);
            def update(x: Ref[Int]^fresh): Unit = { counter := !x + 1 };
            update(counter)
        });
    }
}

mod references {
    use super::*;

    #[test]
    fn a_cell_made_for_one_name_takes_only_that() {
        assert_type!({ val a = new Ref(1); val cell = new Ref(a); cell := a; cell }, Ref[Ref[Int]^a]^cell);
        assert_rejects!("qualifier", {
            val a = new Ref(1);
            val b = new Ref(2);
            val cell = new Ref(a);
            cell := b
        });
    }

    #[test]
    fn a_cell_made_for_two_names_takes_either() {
        let seen = rt! {
            val a = new Ref(1);
            val b = new Ref(2);
            val cell = new Ref[Ref[Int]^{a, b}](a);
            cell := a;
            val first = !!cell;
            cell := b;
            (first, !!cell)
        };
        assert_eq!(seen, (1, 2));
    }
}

mod effects {
    use super::*;

    #[test]
    fn a_write_uses_the_cell_and_not_its_content() {
        assert_type!({ val elm = new Ref(1); val cell = new Ref(elm); cell }, Ref[Ref[Int]^elm]^cell);
        assert_effect!({ val elm = new Ref(1); val cell = new Ref(elm); cell := elm }, @use(cell));
    }

    #[test]
    fn free_kills_the_cell_without_using_it() {
        assert_effect!({ val elm = new Ref(1); val cell = new Ref(elm); free(cell) }, @kill(cell));
    }

    #[test]
    fn a_killed_cell_cannot_be_read() {
        assert_rejects!("use-after-kill", { val elm = new Ref(1); val cell = new Ref(elm); free(cell); !cell });
    }

    #[test]
    fn a_killed_cell_can_be_mentioned() {
        assert_type!({
            val elm = new Ref(1);
            def size(c: Ref[Ref[Int]^elm]^fresh) = 0;
            val cell = new Ref(elm);
            free(cell);
            size(cell)
        }, Int);
        assert_effect!({
            val elm = new Ref(1);
            def size(c: Ref[Ref[Int]^elm]^fresh) = 0;
            val cell = new Ref(elm);
            free(cell);
            size(cell)
        }, @pure);
        assert_type!({
            val elm = new Ref(1);
            def size(c: Ref[Ref[Int]^elm]^fresh) = 0;
            size
        }, (Ref[Ref[Int]^elm]^fresh => Int @pure)^{});
    }

    #[test]
    fn the_content_outlives_its_cell() {
        assert_effect!({
            val elm = new Ref(1);
            val cell = new Ref(elm);
            { cell := elm; free(cell) }
        }, @use(cell) @kill(cell));
        assert_effect!({ val elm = new Ref(1); val cell = new Ref(elm); cell := elm; free(cell); elm := 2 }, @use(elm));
        let content = rt! {
            val elm = new Ref(1);
            val cell = new Ref(elm);
            cell := elm;
            free(cell);
            !elm
        };
        assert_eq!(content, 1);
    }

    #[test]
    fn killing_twice_is_killing_once() {
        assert_effect!({ val cell = new Ref(1); { free(cell); free(cell) } }, @kill(cell));
        assert_eq!(rt! { val cell = new Ref(1); free(cell); free(cell); "done" }, "done");
        assert_rejects!("use-after-kill", { val cell = new Ref(1); free(cell); free(cell); !cell });
    }
}

mod moves {
    use super::*;

    /// The move effect is a use followed by a kill.
    #[test]
    fn move_kills_the_old_name_and_gives_a_fresh_cell() {
        assert_effect!({ val r = new Ref(0); move r }, @use(r) @kill(r));
        assert_type!({ val r = new Ref(0); move r }, Ref[Int]^fresh);
        assert_rejects!("use-after-kill", { val r = new Ref(0); val s = move r; r := 5 });
    }

    #[test]
    fn the_new_name_owns_the_cell() {
        assert_effect!({ val r = new Ref(0); val s = move r; s := 41 }, @use(s));
        assert_effect!({ val r = new Ref(0); val s = move r; { s := 41; free(s) } }, @use(s) @kill(s));
        assert_eq!(rt! { val r = new Ref(0); val s = move r; s := 41; val last = !s; free(s); last }, 41);
    }
}

/// The paper lets `borrow` return the cell as a fresh one, as `move` does. The rules do not derive that, and must not:
/// `r` is still alive, so an alias would pass for a separate cell. The transfer holds inside the block.
mod borrow {
    use super::*;

    #[test]
    fn the_combinator_is_well_typed() {
        let content = rt! {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(8);
            borrow(r){ z => !z }
        };
        assert_eq!(content, 8);
    }

    #[test]
    fn a_continuation_cannot_return_the_borrowed_cell() {
        assert_rejects!("qualifier", {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            def k(s: Ref[Int]): Ref[Int]^s = s;
            val s = borrow(r){ z => k(z) };
        });
    }

    #[test]
    fn a_continuation_that_holds_the_rest_of_the_program_owns_the_cell() {
        let last = rt! {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            def k(s: Ref[Int]^fresh) = { s := 41; !s };
            borrow(r){ z => k(z) }
        };
        assert_eq!(last, 41);
    }

    #[test]
    fn that_continuation_cannot_use_the_old_name() {
        assert_rejects!("qualifier", {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            def k(s: Ref[Int]) = r := 5;
            borrow(r){ z => k(z) }
        });
    }

    #[test]
    fn reset_cannot_return_the_borrowed_cell() {
        assert_rejects!("qualifier", {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            val s = reset { shift k { borrow(r){ z => k(z) } } };
        });
    }

    #[test]
    fn the_rest_of_a_reset_owns_the_cell() {
        let last = rt! {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            reset {
                val s = shift k { borrow(r){ z => k(z) } };
                s := 41;
                !s
            }
        };
        assert_eq!(last, 41);
    }

    #[test]
    fn the_rest_of_a_reset_cannot_use_the_old_name() {
        assert_rejects!("qualifier", {
            def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
            val r = new Ref(0);
            reset {
                val s = shift k { borrow(r){ z => k(z) } };
                r := 5
            }
        });
    }
}
