use rt::rt;

fn main() {
    rt! {
        def clear(view: Ref[Nothing .. Int]) = view := 0;
    };
}

fn mended() {
    rt! {
        def clear(view: Ref[Int]) = view := 0;
    };
}
