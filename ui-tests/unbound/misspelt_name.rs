use rt::rt;

fn main() {
    rt! {
        val counter = new Ref(0);
        !countr
    };
}

fn mended() {
    rt! {
        val counter = new Ref(0);
        !counter
    };
}
