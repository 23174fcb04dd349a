use rt::rt;

fn main() {
    rt! {
        val double = n => n * 2;
    };
}

fn mended() {
    rt! {
        val double = (n: Int) => n * 2;
    };
}
