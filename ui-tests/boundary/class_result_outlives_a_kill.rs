fn main() {
    rt::class! {
        class Door() {
            val open = new Ref(true);
            pub def sensor() = () => !open;
            pub def remove() = free(open);
        }
    }
    Door::new().sensor();
}

fn mended() {
    rt::class! {
        class Door() {
            val open = new Ref(true);
            pub def sensor() = !open;
            pub def remove() = free(open);
        }
    }
}
