use rt::rt;

fn main() {
    rt! {
        def renew(cell: Ref[Int]): Ref[Int]^fresh = cell;
    };
}

fn mended() {
    rt! {
        def renew(cell: Ref[Int]): Ref[Int]^fresh = move cell;
    };
}
