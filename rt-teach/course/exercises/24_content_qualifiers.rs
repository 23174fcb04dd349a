// What a cell may hold
//
// The qualifier of a cell's content is fixed when the cell is made. `new Ref(day)` can only ever
// hold aliases of `day`. To leave room for more, write the content's type:
// `new Ref[Ref[Int]^{a, b}](a)`.
//
// Let `current` point at either tariff.
//
// It should print:
//
//     30
//     12

use rt::rt;

fn main() {
    rt! {
        val day = new Ref(30);
        val night = new Ref(12);
        val current = new Ref(day);
        print(!!current);
        current := night;
        print(!!current);
    }
}
