#![deny(unused_variables, unused_mut, unreachable_code)]

use rt::rt;

fn main() {
    let start = 1;
    let mut seen = Vec::new();
    let (total, label) = rt! {
        val cell = new Ref(#start);
        rust(cell) { seen.push(*cell) };
        free(cell);
        (!cell, "total")
    };
    println!("{}: {} {seen:?}", label.to_uppercase(), total.pow(2));
}
