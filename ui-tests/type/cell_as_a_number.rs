use rt::rt;

fn main() {
    rt! {
        val count = new Ref(1);
        count + 1
    };
}

fn mended() {
    rt! {
        val count = new Ref(1);
        !count + 1
    };
}
