struct Socket;

fn main() {
    let _ = rt::rt! {
        def keep[T](x: T)(n: Int): T = x;
        def both[T](x: T): (T, T) = { val get = keep[T](x); (get(1), get(2)) };
        both[Rust[Socket]](#(Socket))
    };
}
