use rt::rt;

fn main() {
    rt! {
        val first = new Ref(1)
        val second = first;
        !second
    };
}

fn mended() {
    rt! {
        val first = new Ref(1);
        val second = first;
        !second
    };
}
