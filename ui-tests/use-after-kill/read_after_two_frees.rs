use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        free(cell);
        free(cell);
        print(!cell);
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        print(!cell);
        free(cell);
    };
}
