use rt::rt;

fn main() {
    rt! {
        val a = new Ref(1);
        val b = new Ref(2);
        val narrow = new Ref(a);
        val wide: Ref[Ref[Int]^{a, b}] = narrow;
    };
}

fn mended() {
    rt! {
        val a = new Ref(1);
        val b = new Ref(2);
        val narrow = new Ref[Ref[Int]^{a, b}](a);
        val wide: Ref[Ref[Int]^{a, b}] = narrow;
    };
}
