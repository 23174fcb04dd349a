use rt::rt;

fn main() {
    rt! {
        val counter = new Ref(0);
        def update(x: Ref[Int]^fresh): Unit = { counter := !x + 1 };
        update(counter);
    };
}

fn mended() {
    rt! {
        val counter = new Ref(0);
        def update(x: Ref[Int]^{fresh, counter}): Unit = { counter := !x + 1 };
        update(counter);
    };
}
