use rt::rt;

fn main() {
    let _ = rt! {
        def same[T](value: T) = value;
        same
    };
}
