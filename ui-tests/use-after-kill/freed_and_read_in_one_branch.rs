use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        if (!cell == 1) {
            free(cell);
            print(!cell);
        }
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        if (!cell == 1) {
            print(!cell);
            free(cell);
        }
    };
}
