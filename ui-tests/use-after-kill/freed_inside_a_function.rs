use rt::rt;

fn main() {
    rt! {
        def dispose(cell: Ref[Int]) = free(cell);
        val score = new Ref(1);
        dispose(score);
        print(!score);
    };
}

fn mended() {
    rt! {
        def dispose(cell: Ref[Int]) = free(cell);
        val score = new Ref(1);
        print(!score);
        dispose(score);
    };
}
