use rt::rt;

fn main() {
    rt! {
        let count = new Ref(1);
        !count
    };
}

fn mended() {
    rt! {
        val count = new Ref(1);
        !count
    };
}
