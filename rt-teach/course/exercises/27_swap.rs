// Owning cells and swap
//
// `new Ref(move cell)` makes an owning cell, which holds the only way to its content. Reading it
// with `!` would make a second way, so `!` and `:=` are refused. `swap(holder, cell)` moves a cell
// in and gives the old content back, fresh.
//
// Change the battery, and print the charge of the old one and of the new.
//
// It should print:
//
//     3
//     100

use rt::rt;

fn main() {
    rt! {
        val flat = new Ref(3);
        val torch = new Ref(move flat);
        val spare = new Ref(100);
        val old = !torch;
        print(!old);
        print(!take(torch));
    }
}
