// Two names for one cell
//
// `val b = a;` neither copies nor moves a cell. It makes an alias: both names reach the one cell,
// and both may write to it. The checker records this in the type, as a qualifier after `^`: `b` is
// a `Ref[Int]^a`. Only `new Ref` makes another cell, and its qualifier is `fresh`.
//
// This compiles, but the bonus goes to the wrong cell. Make `shared` an alias of `score`.
//
// It should print:
//
//     15

use rt::rt;

fn main() {
    rt! {
        val score = new Ref(10);
        val shared = new Ref(!score);
        shared := !shared + 5;
        print(!score);
    }
}
