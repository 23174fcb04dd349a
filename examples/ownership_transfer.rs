//! Three ways to hand a cell to a new owner, from section 2 of *Free to Move*: `move`, `borrow` with a continuation,
//! and `shift`/`reset`.
//!
//! They are equivalent in this sense. The new owner gets the same content without a copy, under a name that is separate
//! from all that it can see, and it cannot use the old name. So **if the rest of the program is inside the
//! continuation**, and that touches no other cell from outside, all three give the same result. They differ in this:
//!
//! | | `move` | `borrow`, `shift`/`reset` |
//! | --- | --- | --- |
//! | The old name, after the continuation | dead for ever | alive, unless the new owner freed the cell |
//! | The new name, returned from the continuation | fresh | refused: it is an alias of the old name |
//! | Other cells, for the new owner | in reach | out of reach: `borrow`'s block must capture none |
//! | A use of the old name by the new owner | `use-after-kill` | `qualifier` |
//! | The new owner frees the cell | allowed | only if `borrow`'s type says `@kill` |
//!
//! The paper's own listings return the new name from the continuation. Its rules do not derive that, and accepting it
//! would let an alias pass as fresh. So `borrow` only lends, and `shift` writes that loan in direct style.
//!
//! Plain Rust moves and lends a value that has one owner. To write a cell that a closure shares, as `peek` does here,
//! it needs `Rc<RefCell>`, and then neither a move nor a loan keeps `peek` from the new owner's cell.

use rt::rt;

fn by_move() -> i64 {
    rt! {
        val old = new Ref(40);
        val peek = () => !old;
        old := peek() + 1;

        val owner = move old;
        owner := !owner + 1;
        !owner
    }
}

fn by_borrow() -> i64 {
    rt! {
        import "examples/borrow.rt";
        val old = new Ref(40);
        val peek = () => !old;
        old := peek() + 1;

        def rest(owner: Ref[Int]^fresh) = {
            owner := !owner + 1;
            !owner
        };
        borrow(old) { it => rest(it) }
    }
}

fn by_shift() -> i64 {
    rt! {
        import "examples/borrow.rt";
        val old = new Ref(40);
        val peek = () => !old;
        old := peek() + 1;

        reset {
            val owner: Ref[Int]^fresh = shift rest { borrow(old) { it => rest(it) } };
            owner := !owner + 1;
            !owner
        }
    }
}

fn main() {
    println!("move: {}, borrow: {}, shift/reset: {}", by_move(), by_borrow(), by_shift());
}

#[cfg(test)]
mod tests {
    use rt::{assert_rejects, assert_type, rt};

    #[test]
    fn all_three_give_the_same_result() {
        assert_eq!([super::by_move(), super::by_borrow(), super::by_shift()], [42; 3]);
    }

    #[test]
    fn none_lets_the_new_owner_reach_the_old_name() {
        assert_rejects!("use-after-kill", {
            val old = new Ref(1);
            val peek = () => !old;
            val owner = move old;
            peek()
        });
        assert_rejects!("qualifier", {
            import "examples/borrow.rt";
            val old = new Ref(1);
            val peek = () => !old;
            borrow(old) { it => peek() }
        });
        assert_rejects!("qualifier", {
            import "examples/borrow.rt";
            val old = new Ref(1);
            val peek = () => !old;
            reset { val owner: Ref[Int]^fresh = shift rest { borrow(old) { it => rest(it) } }; peek() }
        });
    }

    #[test]
    fn only_move_kills_the_old_name() {
        assert_rejects!("use-after-kill", { val old = new Ref(1); { val owner = move old; owner := 2 }; !old });
        let seen = rt! {
            import "examples/borrow.rt";
            val old = new Ref(1);
            borrow(old) { it => it := 2 };
            val first = !old;
            reset { val owner: Ref[Int]^fresh = shift rest { borrow(old) { it => rest(it) } }; owner := 3 };
            (first, !old)
        };
        assert_eq!(seen, (2, 3));
    }

    #[test]
    fn only_move_lets_the_new_name_leave() {
        assert_type!({ val old = new Ref(1); { val owner = move old; owner } }, Ref[Int]^fresh);
        assert_rejects!("qualifier", { import "examples/borrow.rt"; val old = new Ref(1); borrow(old) { it => it }; });
        assert_rejects!("qualifier", {
            import "examples/borrow.rt";
            val old = new Ref(1);
            reset { val owner: Ref[Int]^fresh = shift rest { borrow(old) { it => rest(it) } }; owner };
        });
    }

    #[test]
    fn only_move_leaves_other_cells_in_reach() {
        assert_eq!(rt! { val (old, other) = (new Ref(1), new Ref(2)); val owner = move old; !owner + !other }, 3);
        assert_rejects!("qualifier", {
            import "examples/borrow.rt";
            val (old, other) = (new Ref(1), new Ref(2));
            borrow(old) { it => !it + !other }
        });
        assert_rejects!("qualifier", {
            import "examples/borrow.rt";
            val (old, other) = (new Ref(1), new Ref(2));
            reset { val owner: Ref[Int]^fresh = shift rest { borrow(old) { it => rest(it) } }; !owner + !other }
        });
    }

    #[test]
    fn a_borrower_frees_the_cell_only_if_the_type_says_so() {
        assert_rejects!("effect", {
            import "examples/borrow.rt";
            val old = new Ref(1);
            borrow(old) { it => take(it) }
        });
        assert_eq!(rt! { import "examples/borrow.rt"; val old = new Ref(1); give(old) { it => take(it) } }, 1);
        assert_rejects!("use-after-kill", {
            import "examples/borrow.rt";
            val old = new Ref(1);
            give(old) { it => take(it) } + !old
        });
    }
}
