// Values from Rust, and back
//
// A snippet is a Rust expression. Its last expression, the one without a `;`, is its value, and an
// `Int` comes out as an `i64`. Rust's variables are not the snippet's names: `#name` brings one in.
//
// Add the tip to the bill.
//
// It should print:
//
//     total: 23

use rt::rt;

fn main() {
    let price = 20;
    let tip = 3;
    let total: i64 = rt! {
        val bill = new Ref(#price);
        bill := !bill + tip;
        !bill
    };
    println!("total: {total}");
}
