use rt::rt;

fn main() {
    rt! {
        def first(): Int = reset { shift k { k(()) }; return 1 };
    };
}

fn mended() {
    rt! {
        def first(): Int = reset { shift k { k(()) }; 1 };
    };
}
