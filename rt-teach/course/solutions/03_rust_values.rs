use rt::rt;

fn main() {
    let price = 20;
    let tip = 3;
    let total: i64 = rt! {
        val bill = new Ref(#price);
        bill := !bill + #tip;
        !bill
    };
    println!("total: {total}");
}
