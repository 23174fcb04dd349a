use rt::rt;

fn main() {
    rt! {
        def peek(cell: Ref[Int]) = !cell;
        val count = new Ref(1);
        peek(&count)
    };
}

fn mended() {
    rt! {
        def peek(cell: Ref[Int]) = !cell;
        val count = new Ref(1);
        peek(count)
    };
}
