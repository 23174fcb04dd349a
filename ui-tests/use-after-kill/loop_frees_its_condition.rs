use rt::rt;

fn main() {
    rt! {
        val running = new Ref(true);
        while (!running) {
            running := false;
            free(running);
        }
    };
}

fn mended() {
    rt! {
        val running = new Ref(true);
        while (!running) {
            running := false;
        }
        free(running);
    };
}
