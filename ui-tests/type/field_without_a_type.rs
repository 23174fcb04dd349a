fn main() {
    rt::class! {
        class Stack() {
            val items = new Ref(Vec::new());
            pub def push(n: u8) = items.push(n);
        }
    }
}

fn mended() {
    rt::class! {
        class Stack() {
            val items = new Ref[Rust[Vec<u8>]](Vec::new());
            pub def push(n: u8) = items.push(n);
        }
    }
}
