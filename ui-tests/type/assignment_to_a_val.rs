use rt::rt;

fn main() {
    rt! {
        val count = 0;
        count := 1;
    };
}

fn mended() {
    rt! {
        val count = new Ref(0);
        count := 1;
    };
}
