use rt::rt;

fn main() {
    rt! {
        def sign(n: Int) = { if (n < 0) return "minus"; 1 };
    };
}

fn mended() {
    rt! {
        def sign(n: Int) = { if (n < 0) return -1; 1 };
    };
}
