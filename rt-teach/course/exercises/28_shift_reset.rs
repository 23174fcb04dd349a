// Continuations
//
// In `reset { ... }`, `shift k { ... }` turns the rest of the block into a closure, `k`. It is
// checked like any other: if the rest of the block kills a cell from outside, `k` is one-shot.
//
// This adds up the cost of one item and of two. Free the price once, when both are known.
//
// It should print:
//
//     15

use rt::rt;

fn main() {
    rt! {
        val price = new Ref(5);
        val sum = reset {
            val items: Int = shift k { k(1) + k(2) };
            val cost = items * !price;
            free(price);
            cost
        };
        print(sum);
    }
}
