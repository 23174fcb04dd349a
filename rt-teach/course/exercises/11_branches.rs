// A kill in one branch
//
// The checker does not know which branch of an `if` will run. If either may kill a cell, the cell
// is dead after the `if`. But the branches do not follow each other, so one may use what the other
// kills.
//
// Print the session's age only where it is certain to be alive.
//
// It should print:
//
//     25

use rt::rt;

fn main() {
    rt! {
        val session = new Ref(25);
        if (!session > 60) {
            free(session);
        }
        print(!session);
    }
}
