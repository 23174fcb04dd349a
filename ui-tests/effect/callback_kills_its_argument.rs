use rt::rt;

fn main() {
    rt! {
        def with_cell(job: Ref[Int] => Unit) = job(new Ref(1));
        with_cell(cell => free(cell));
    };
}

fn mended() {
    rt! {
        def with_cell(job: (cell: Ref[Int]) => Unit @kill(cell)) = job(new Ref(1));
        with_cell(cell => free(cell));
    };
}
