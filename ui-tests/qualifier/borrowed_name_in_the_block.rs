use rt::rt;

fn main() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val cell = new Ref(3);
        borrow(cell){ it => !it + !cell }
    };
}

fn mended() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val cell = new Ref(3);
        borrow(cell){ it => !it + !it }
    };
}
