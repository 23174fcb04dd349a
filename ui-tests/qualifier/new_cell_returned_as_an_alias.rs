use rt::rt;

fn main() {
    rt! {
        def copy(cell: Ref[Int]): Ref[Int]^cell = new Ref(!cell);
    };
}

fn mended() {
    rt! {
        def copy(cell: Ref[Int]): Ref[Int]^{fresh, cell} = new Ref(!cell);
    };
}
