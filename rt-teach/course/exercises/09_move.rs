// Moving a cell
//
// `move cell` kills the cell under all its old names, and gives it back as a fresh one. Nothing is
// copied. Whoever holds the result knows that nobody else can reach it, however widely it was
// shared before.
//
// The car is sold. Drive it another 50 km under its new name.
//
// It should print:
//
//     1050

use rt::rt;

fn main() {
    rt! {
        val seller = new Ref(1000);
        val buyer = move seller;
        seller := !seller + 50;
        print(!buyer);
    }
}
