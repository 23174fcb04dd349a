// A first cell
//
// `rt! { ... }` holds a small language of its own, which is checked when your Rust compiles. `val`
// gives a value a name, and `new Ref(41)` makes a cell: a box whose content can change. A cell is
// not its content: `!cell` reads what is in it.
//
// Print the number after the one in the cell.
//
// It should print:
//
//     42

use rt::rt;

fn main() {
    rt! {
        val answer = new Ref(41);
        print(answer + 1);
    }
}
