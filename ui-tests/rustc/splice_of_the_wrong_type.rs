use rt::rt;

fn main() {
    let width: u32 = 80;
    let _ = rt! { #width + 1 };
}
