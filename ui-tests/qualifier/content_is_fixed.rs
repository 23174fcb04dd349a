use rt::rt;

fn main() {
    rt! {
        val a = new Ref(1);
        val b = new Ref(2);
        val cell = new Ref(a);
        cell := b;
    };
}

fn mended() {
    rt! {
        val a = new Ref(1);
        val b = new Ref(2);
        val cell = new Ref[Ref[Int]^{a, b}](a);
        cell := b;
    };
}
