// Returning a dead cell
//
// When a cell leaves the block that named it, it is fresh again to whoever receives it, and a fresh
// cell is taken to be alive. So a block may not both kill a cell and return it.
//
// `square` must free its scratch cell, and return a live cell with the result.
//
// It should print:
//
//     36

use rt::rt;

fn main() {
    rt! {
        def square(n: Int) = {
            val scratch = new Ref(n);
            scratch := !scratch * n;
            free(scratch);
            scratch
        }
        print(!square(6));
    }
}
