use rt::rt;

fn main() {
    rt! {
        def double(n: Int): Int = { n * 2; };
    };
}

fn mended() {
    rt! {
        def double(n: Int): Int = { n * 2 };
    };
}
