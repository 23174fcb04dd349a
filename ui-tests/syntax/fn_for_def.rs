use rt::rt;

fn main() {
    rt! {
        fn double(n: Int) -> Int { n * 2 }
        double(4)
    };
}

fn mended() {
    rt! {
        def double(n: Int): Int = n * 2;
        double(4)
    };
}
