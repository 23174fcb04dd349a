use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        def countdown(n: Int): Unit = if (n > 0) {
            print(!cell);
            free(cell);
            countdown(n - 1);
        };
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        def countdown(n: Int): Unit = if (n > 0) {
            print(!cell);
            countdown(n - 1);
            free(cell);
        };
    };
}
