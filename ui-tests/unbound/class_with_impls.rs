rt::class! {
    pub class Counter<T: Clone>(first: Rust[T]) {
        pub def get(): Int = cuont;
    }
}

impl<T: Clone> Counter<T> {
    fn twice(&self) -> i64 {
        self.get() * 2
    }
}

impl Default for Counter<u8> {
    fn default() -> Self {
        Counter::new(0)
    }
}

fn main() {
    Counter::default().twice();
}
