use rt::rt;

fn main() {
    rt! {
        def show(cell: Ref[Int]) = print(!cell);
        val score = new Ref(1);
        free(score);
        show(score);
    };
}

fn mended() {
    rt! {
        def show(cell: Ref[Int]) = print(!cell);
        val score = new Ref(1);
        show(score);
        free(score);
    };
}
