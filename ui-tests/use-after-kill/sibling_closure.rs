use rt::rt;

fn main() {
    rt! {
        def open() = {
            val count = new Ref(0);
            (() => count := !count + 1, () => free(count))
        };
        val (bump, close) = open();
        close();
        bump();
    };
}

fn mended() {
    rt! {
        def open() = {
            val count = new Ref(0);
            (() => count := !count + 1, () => free(count))
        };
        val (bump, close) = open();
        bump();
        close();
    };
}
