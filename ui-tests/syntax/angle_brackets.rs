use rt::rt;

fn main() {
    rt! {
        def peek(cell: Ref<Int>) = !cell;
    };
}

fn mended() {
    rt! {
        def peek(cell: Ref[Int]) = !cell;
    };
}
