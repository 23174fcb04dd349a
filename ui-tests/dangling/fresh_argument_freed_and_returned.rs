use rt::rt;

fn main() {
    rt! {
        def finish(cell: Ref[Int]^fresh) = { free(cell); cell };
        val result = finish(new Ref(1));
    };
}

fn mended() {
    rt! {
        def finish(cell: Ref[Int]^fresh) = { cell };
        val result = finish(new Ref(1));
    };
}
