// Writing to a cell
//
// A name never changes its meaning, so there is no `=` after the `val`. What changes is the content
// of a cell: `cell := value` replaces it. No `mut` is needed.
//
// Count the visit.
//
// It should print:
//
//     1

use rt::rt;

fn main() {
    rt! {
        val visits = new Ref(0);
        visits = !visits + 1;
        print(!visits);
    }
}
