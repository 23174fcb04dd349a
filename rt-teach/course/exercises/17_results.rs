// What a result reaches
//
// A result's qualifier tells the caller what the result may be an alias of. `^fresh` says "nothing
// that you know", and `^{a, b}` says "one of these parameters". The checker holds the body to it,
// or a caller could free the result and go on using the original.
//
// Make the result type of `larger` tell the truth.
//
// It should print:
//
//     0

use rt::rt;

fn main() {
    rt! {
        def larger(a: Ref[Int], b: Ref[Int]): Ref[Int]^fresh = if (!a > !b) a else b;
        val left = new Ref(3);
        val right = new Ref(8);
        larger(left, right) := 0;
        print(!right);
    }
}
