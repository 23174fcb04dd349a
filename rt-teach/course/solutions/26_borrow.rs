use rt::rt;

fn main() {
    rt! {
        def borrow[A^fresh, B^fresh](x: A^fresh)(block: (A^fresh => B^fresh)^{}): B^fresh = block(x);
        val stock = new Ref(6);
        borrow(stock) { mine =>
            mine := !mine + !mine;
        };
        print(!stock);
    }
}
