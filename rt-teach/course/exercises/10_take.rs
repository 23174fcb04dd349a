// Taking the content out
//
// `take(cell)` gives the content and kills the cell, in one step. Operands run from left to right,
// and the checker follows that order inside an expression too.
//
// Empty the jar, and print twice what was in it.
//
// It should print:
//
//     14

use rt::rt;

fn main() {
    rt! {
        val jar = new Ref(7);
        print(take(jar) + !jar);
    }
}
