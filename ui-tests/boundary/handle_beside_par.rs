use rt::rt;

fn main() {
    rt! {
        val c = new Ref(0);
        par(() => c := 1, () => 2);
        (c, () => !c)
    };
}

fn mended() {
    rt! {
        val c = new Ref(0);
        par(() => c := 1, () => 2);
        ((n: Int) => c := n, () => !c)
    };
}
