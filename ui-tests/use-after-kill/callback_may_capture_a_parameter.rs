use rt::rt;

fn main() {
    rt! {
        def close(file: Ref[Int], notify: () => Unit) = {
            free(file);
            notify();
        };
    };
}

fn mended() {
    rt! {
        def close(file: Ref[Int]^fresh, notify: () => Unit) = {
            free(file);
            notify();
        };
    };
}
