fn main() {
    rt::class! {
        class Counter {
            val count = new Ref(0);
        }
    }
}

fn mended() {
    rt::class! {
        class Counter() {
            val count = new Ref(0);
        }
    }
}
