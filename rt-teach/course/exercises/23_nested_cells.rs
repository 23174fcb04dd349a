// Cells in cells
//
// A cell can hold a cell. Its type then says what the content reaches, as in `Ref[Ref[Int]^book]`,
// and that takes a name: if the content were `fresh`, every read would seem to give a different
// cell.
//
// References are shallow: the outer cell does not own the inner one, which lives on when the outer
// is freed. Give the inner cell a name.
//
// It should print:
//
//     1984

use rt::rt;

fn main() {
    rt! {
        val shelf = new Ref(new Ref(1984));
        val found = !shelf;
        free(shelf);
        print(!found);
    }
}
