use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(0);
        { val inner = move cell; print(!inner); };
        cell := 1;
    };
}

fn mended() {
    rt! {
        val cell = new Ref(0);
        cell := 1;
        { val inner = move cell; print(!inner); };
    };
}
