use rt::rt;

fn main() {
    rt! {
        val g = new Arena();
        val count = new Ref(0) in g;
        free(g);
        !count;
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        val count = new Ref(0) in g;
        !count;
        free(g);
    };
}
