use rt::rt;

fn main() {
    rt! {
        { val inner = new Ref(1); };
        !inner
    };
}

fn mended() {
    rt! {
        val inner = new Ref(1);
        !inner
    };
}
