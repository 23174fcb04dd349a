use rt::rt;

fn main() {
    rt! {
        def even(n: Int): Bool = n == 0 || odd(n - 1);
        def odd(n: Int) = n != 0 && even(n - 1);
    };
}

fn mended() {
    rt! {
        def even(n: Int): Bool = n == 0 || odd(n - 1);
        def odd(n: Int): Bool = n != 0 && even(n - 1);
    };
}
