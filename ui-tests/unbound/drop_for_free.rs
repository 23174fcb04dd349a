use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        drop(cell);
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        free(cell);
    };
}
