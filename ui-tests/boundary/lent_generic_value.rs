use rt::rt;

fn main() {
    rt! {
        def show[T](value: T) = rust(value) { println!("{value:?}"); };
    }
}
