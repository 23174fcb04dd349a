use rt::rt;

fn main() {
    rt! {
        def factorial(n: Int) = if (n == 0) 1 else n * factorial(n - 1);
    };
}

fn mended() {
    rt! {
        def factorial(n: Int): Int = if (n == 0) 1 else n * factorial(n - 1);
    };
}
