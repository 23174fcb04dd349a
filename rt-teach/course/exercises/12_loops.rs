// A kill in a loop
//
// A loop's body may run after itself, so it must not use what it kills, unless the cell is its own:
// a cell made inside the body is a new one in every round.
//
// Let every round have a scratch cell, and free it.
//
// It should print:
//
//     1
//     4
//     9

use rt::rt;

fn main() {
    rt! {
        val round = new Ref(1);
        val scratch = new Ref(0);
        while (!round <= 3) {
            scratch := !round * !round;
            print(!scratch);
            free(scratch);
            round := !round + 1;
        }
    }
}
