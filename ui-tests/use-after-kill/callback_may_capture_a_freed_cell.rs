use rt::rt;

fn main() {
    rt! {
        val file = new Ref(1);
        def close(notify: () => Unit) = {
            free(file);
            notify();
        };
    };
}

fn mended() {
    rt! {
        val file = new Ref(1);
        def close(notify: (() => Unit)^fresh) = {
            free(file);
            notify();
        };
    };
}
