use rt::rt;

fn main() {
    let _total: u8 = rt! { 1 + 2 };
}
