use rt::rt;

fn main() {
    rt! {
        def finish(cell: Ref[Int]): Int @use(cell) = take(cell);
    };
}

fn mended() {
    rt! {
        def finish(cell: Ref[Int]): Int @use(cell) @kill(cell) = take(cell);
    };
}
