use rt::rt;

fn main() {
    rt! {
        val g = new Arena();
        val (a, b) = (new Ref(1) in g, new Ref(2) in g);
        par(() => a := 3, () => b := 4);
    };
}

fn mended() {
    rt! {
        val (g, h) = (new Arena(), new Arena());
        val (a, b) = (new Ref(1) in g, new Ref(2) in h);
        par(() => a := 3, () => b := 4);
    };
}
