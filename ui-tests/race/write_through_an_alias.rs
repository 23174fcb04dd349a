use rt::rt;

fn main() {
    rt! {
        val shared = new Ref(5);
        val alias = shared;
        par(() => !shared, () => alias := 6);
    };
}

fn mended() {
    rt! {
        val shared = new Ref(5);
        val alias = shared;
        par(() => !shared, () => 6);
    };
}
