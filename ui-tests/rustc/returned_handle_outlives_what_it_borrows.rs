fn main() {
    let handle = {
        let text = String::from("short-lived");
        rt::rt! { new Ref[Rust[&str]](#(text.as_str())) }
    };
    println!("{}", handle.get());
}
