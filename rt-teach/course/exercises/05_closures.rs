// Closures that share a cell
//
// `(n: Int) => ...` is a closure. It reaches the cells that it captures, and any number of closures
// may write to the same cell. In Rust that takes a `Cell` or an `Rc<RefCell>`.
//
// `withdraw` works the new balance out and then forgets it. Make it write to the cell.
//
// It should print:
//
//     30

use rt::rt;

fn main() {
    rt! {
        val balance = new Ref(0);
        val deposit = (n: Int) => balance := !balance + n;
        val withdraw = (n: Int) => !balance - n;
        deposit(50);
        withdraw(20);
        print(!balance);
    }
}
