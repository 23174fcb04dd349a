use rt::rt;

fn main() {
    rt! {
        let mut count = 1;
    };
}

fn mended() {
    rt! {
        val count = new Ref(1);
    };
}
