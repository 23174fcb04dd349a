use rt::rt;

fn main() {
    rt! {
        def counter() = { val count = new Ref(0); () => !count };
        val slot = new Ref(counter());
    };
}

fn mended() {
    rt! {
        def counter() = { val count = new Ref(0); () => !count };
        val next = counter();
        val slot = new Ref(next);
    };
}
