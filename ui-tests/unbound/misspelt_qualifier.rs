use rt::rt;

fn main() {
    rt! {
        def same(cell: Ref[Int]): Ref[Int]^cel = cell;
    };
}

fn mended() {
    rt! {
        def same(cell: Ref[Int]): Ref[Int]^cell = cell;
    };
}
