use rt::rt;

fn main() {
    rt! {
        val g = new Ref(0);
        new Ref(1) in g;
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        new Ref(1) in g;
    };
}
