// Handing closures to Rust
//
// A snippet can give Rust its closures, and they keep their cells alive. But the checker cannot see
// in which order Rust will call them. So a closure that kills a cell may not leave beside another
// that reaches the same cell.
//
// Make `total` safe to call at any time.
//
// It should print:
//
//     12

use rt::rt;

fn main() {
    let (add, total) = rt! {
        val sum = new Ref(0);
        val add = (n: Int) => sum := !sum + n;
        val total = () => take(sum);
        (add, total)
    };
    add(5);
    add(7);
    println!("{}", total());
}
