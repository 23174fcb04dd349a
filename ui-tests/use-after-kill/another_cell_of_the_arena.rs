use rt::rt;

fn main() {
    rt! {
        val g = new Arena();
        val (a, b) = (new Ref(1) in g, new Ref(2) in g);
        free(a);
        !b;
    };
}

fn mended() {
    rt! {
        val (a, b) = (new Ref(1), new Ref(2));
        free(a);
        !b;
    };
}
