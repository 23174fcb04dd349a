use rt::rt;

fn main() {
    rt! {
        val count = Ref::new(1);
        !count
    };
}

fn mended() {
    rt! {
        val count = new Ref(1);
        !count
    };
}
