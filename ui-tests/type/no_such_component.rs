use rt::rt;

fn main() {
    rt! {
        val pair = (1, 2);
        pair.2
    };
}

fn mended() {
    rt! {
        val pair = (1, 2);
        pair.1
    };
}
