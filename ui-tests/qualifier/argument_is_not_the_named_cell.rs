use rt::rt;

fn main() {
    rt! {
        val main = new Ref(1);
        val spare = new Ref(2);
        def clear(cell: Ref[Int]^main) = cell := 0;
        clear(spare);
    };
}

fn mended() {
    rt! {
        val main = new Ref(1);
        val spare = new Ref(2);
        def clear(cell: Ref[Int]^{main, spare}) = cell := 0;
        clear(spare);
    };
}
