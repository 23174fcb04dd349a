// Separation
//
// What a `fresh` parameter promises to the function, each call must prove. The argument may not
// reach any cell that the function reaches, whether through another argument or by capture. If it
// does, the two overlap.
//
// The bonus is as large as the total, but it must be a cell of its own.
//
// It should print:
//
//     20

use rt::rt;

fn main() {
    rt! {
        val total = new Ref(10);
        def absorb(part: Ref[Int]^fresh) = {
            val amount = take(part);
            total := !total + amount;
            print(!total);
        }
        val bonus = total;
        absorb(bonus);
    }
}
