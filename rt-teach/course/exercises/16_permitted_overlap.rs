// Permitted overlap
//
// Between "anything" and "separate from everything" there is a middle way. `Ref[Int]^{fresh, log}`
// takes any argument whose only overlap with the function is `log`.
//
// `add` kills nothing, so adding the total to itself is harmless. Permit exactly that overlap.
//
// It should print:
//
//     14

use rt::rt;

fn main() {
    rt! {
        val total = new Ref(5);
        def add(part: Ref[Int]^fresh) = total := !total + !part;
        val extra = new Ref(2);
        add(extra);
        add(total);
        print(!total);
    }
}
