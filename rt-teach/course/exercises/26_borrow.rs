// Borrowing
//
// Exclusive access needs no new rule: `borrow` is an ordinary function. Its block has the qualifier
// `{}`, so it can capture no cell. Inside the block, the parameter is therefore the only way to the
// borrowed cell, as with Rust's `&mut`. `f { x => ... }` passes a closure to `f`.
//
// Double the stock, inside the block.
//
// It should print:
//
//     12

use rt::rt;

fn main() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val stock = new Ref(6);
        borrow(stock) { mine =>
            mine := !mine + !stock;
        };
        print(!stock);
    }
}
