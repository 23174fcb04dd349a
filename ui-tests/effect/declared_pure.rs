use rt::rt;

fn main() {
    rt! {
        def peek(cell: Ref[Int]): Int @pure = !cell;
    };
}

fn mended() {
    rt! {
        def peek(cell: Ref[Int]): Int @use(cell) = !cell;
    };
}
