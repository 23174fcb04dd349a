use rt::rt;

fn main() {
    rt! {
        def finish(cell: Ref[Int], last: (it: Ref[Int]) => Unit @kill(it)) = {
            last(cell);
            print(!cell);
        };
    };
}

fn mended() {
    rt! {
        def finish(cell: Ref[Int], last: (it: Ref[Int]) => Unit @kill(it)) = {
            print(!cell);
            last(cell);
        };
    };
}
