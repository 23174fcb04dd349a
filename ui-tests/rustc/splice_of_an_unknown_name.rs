use rt::rt;

fn main() {
    let width = 80;
    let _ = rt! { #widht + #width };
}
