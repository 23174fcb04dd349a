use rt::rt;

fn main() {
    rt! {
        def dispose[R <: Ref[Int]](cell: R) = free(cell);
        dispose(1);
    };
}

fn mended() {
    rt! {
        def dispose[R <: Ref[Int]](cell: R) = free(cell);
        dispose(new Ref(1));
    };
}
