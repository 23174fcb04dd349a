use rt::rt;

fn main() {
    rt! {
        def bump(cell: Ref[Int]) = cell := !cell + 1;
        val count = new Ref(1);
        bump(!count);
    };
}

fn mended() {
    rt! {
        def bump(cell: Ref[Int]) = cell := !cell + 1;
        val count = new Ref(1);
        bump(count);
    };
}
