use rt::rt;

fn main() {
    rt! {
        def peek[T](cell: Ref[T]) = !cell;
        val holder = new Ref(move new Ref(1));
        peek(holder);
    };
}

fn mended() {
    rt! {
        def peek[T](cell: Ref[T]) = !cell;
        val holder = new Ref(move new Ref(1));
        peek(take(holder));
    };
}
