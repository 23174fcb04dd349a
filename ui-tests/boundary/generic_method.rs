fn main() {
    rt::class! {
        class Mirror() {
            pub def same[T](value: T) = value;
        }
    }
}

fn mended() {
    rt::class! {
        class Mirror<T>() {
            pub def same(value: Rust[T]) = value;
        }
    }
}
