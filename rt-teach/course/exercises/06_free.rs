// Freeing a cell
//
// `free(cell)` drops a cell's content at once. The checker calls that a kill, and a read or a write
// a use. Its one great rule is that no use may come after a kill.
//
// Print the draft, and free it too.
//
// It should print:
//
//     Dear reader

use rt::rt;

fn main() {
    rt! {
        val draft = new Ref("Dear reader");
        free(draft);
        print(!draft);
    }
}
