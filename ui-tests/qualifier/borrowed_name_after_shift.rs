use rt::rt;

fn main() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val old = new Ref(3);
        reset {
            val owner: Ref[Int]^fresh = shift k { borrow(old){ it => k(it) } };
            !owner + !old
        }
    };
}

fn mended() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val old = new Ref(3);
        reset {
            val owner: Ref[Int]^fresh = shift k { borrow(old){ it => k(it) } };
            !owner + !owner
        }
    };
}
