use rt::rt;

fn main() {
    let name = String::from("rt");
    rt! {
        def consume() = rust { drop(name); };
        consume()
    }
}
