use rt::rt;

fn main() {
    rt! {
        val double = |n: Int| n * 2;
        double(4)
    };
}

fn mended() {
    rt! {
        val double = (n: Int) => n * 2;
        double(4)
    };
}
