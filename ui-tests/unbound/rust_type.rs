use rt::rt;

fn main() {
    rt! {
        def double(n: i64) = n * 2;
    };
}

fn mended() {
    rt! {
        def double(n: Int) = n * 2;
    };
}
