// Closures that escape
//
// A closure may outlive the block whose cell it captured. The cell's name is gone then, so the
// closure's type says `self` in its place: "whatever this closure reaches". No annotation is
// needed, and each call of the factory gives a fresh closure, separate from the others.
//
// These two counters share one cell. Give each its own.
//
// It should print:
//
//     1
//     2
//     1

use rt::rt;

fn main() {
    rt! {
        val count = new Ref(0);
        def counter() = {
            () => {
                count := !count + 1;
                !count
            }
        }
        val tickets = counter();
        val orders = counter();
        print(tickets());
        print(tickets());
        print(orders());
    }
}
