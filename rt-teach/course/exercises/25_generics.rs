// Generic functions
//
// `def same[T](x: T): T = x;` works for every type. `T` stands for a qualifier too, so the caller
// still knows exactly what the result reaches. Type arguments are inferred.
//
// Make `choose` generic, so that it works for text as well as for cells.
//
// It should print:
//
//     1
//     right

use rt::rt;

fn main() {
    rt! {
        def choose(flag: Bool, a: Ref[Int], b: Ref[Int]) = if (flag) a else b;
        val first = new Ref(1);
        val second = new Ref(2);
        val picked = choose(true, first, new Ref(0));
        free(second);
        print(!picked);
        print(choose(false, "left", "right"));
    }
}
