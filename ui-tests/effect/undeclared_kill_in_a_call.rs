use rt::rt;

fn main() {
    rt! {
        def dispose(it: Ref[Int]) = free(it);
        def finish(cell: Ref[Int]): Unit @use(cell) = dispose(cell);
    };
}

fn mended() {
    rt! {
        def dispose(it: Ref[Int]) = free(it);
        def finish(cell: Ref[Int]): Unit @use(cell) @kill(cell) = dispose(cell);
    };
}
