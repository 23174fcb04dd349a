use rt::rt;

fn main() {
    rt! {
        def add(a: Int, b: Int) = a + b;
        add(1)
    };
}

fn mended() {
    rt! {
        def add(a: Int, b: Int) = a + b;
        add(1, 2)
    };
}
