use rt::rt;

fn main() {
    rt! {
        print(double(2));
        def double(n: Int) = n * 2;
    };
}

fn mended() {
    rt! {
        def double(n: Int) = n * 2;
        print(double(2));
    };
}
