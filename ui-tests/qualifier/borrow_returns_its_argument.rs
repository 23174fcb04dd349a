use rt::rt;

fn main() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val r = new Ref(0);
        def k(s: Ref[Int]) = s;
        val s = borrow(r){ z => k(z) };
    };
}

fn mended() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val r = new Ref(0);
        def k(s: Ref[Int]) = !s;
        val s = borrow(r){ z => k(z) };
    };
}
