fn main() {
    rt::class! {
        class Counter(count: Ref[Int]) {
            pub def get() = !count;
        }
    }
}

fn mended() {
    rt::class! {
        class Counter(start: Int) {
            val count = new Ref(start);
            pub def get() = !count;
        }
    }
}
