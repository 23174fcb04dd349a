struct Socket;

impl Socket {
    fn port(&self) -> i64 {
        80
    }
}

fn main() {
    rt::rt! {
        struct Chain[T] { item: T, next: Option[Chain[T]] }
        val chain: Chain[Rust[Socket]] = Chain { item: #(Socket), next: None };
        (chain.item.port(): Int)
    };
}
