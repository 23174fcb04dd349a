// Lending two cells
//
// Rust's `&mut` must be the only way to its value. So the cells that one `rust(..)` block borrows
// must be separate, which the checker proves with the rule for `fresh` arguments. Nothing is
// counted at run time, as it is in a `RefCell`.
//
// The archive should be a vector of its own, empty at first.
//
// It should print:
//
//     inbox [], archive [1, 2, 3]

use rt::rt;

fn main() {
    rt! {
        val inbox = new Ref[Rust[Vec<u32>]](rust { vec![1, 2, 3] });
        val archive = inbox;
        rust(inbox, archive) {
            archive.append(inbox);
            println!("inbox {inbox:?}, archive {archive:?}");
        };
    }
}
