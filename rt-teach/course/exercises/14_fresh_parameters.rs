// Parameters that may alias
//
// A function is checked once, for all its callers, and a caller may pass one cell for two
// parameters. So after `from` is killed, `to` may be dead too. A parameter's type can rule that
// out: `Ref[Int]^fresh` (the paper's ◆) asks for an argument that is separate from everything else
// that the function reaches.
//
// Change only the signature of `merge`.
//
// It should print:
//
//     100

use rt::rt;

fn main() {
    rt! {
        def merge(from: Ref[Int], to: Ref[Int]) = {
            val amount = take(from);
            to := !to + amount;
        }
        val savings = new Ref(70);
        val current = new Ref(30);
        merge(savings, current);
        print(!current);
    }
}
