use rt::rt;

fn main() {
    rt! {
        val file = new Ref(1);
        val on_exit = new Ref[(() => Unit)^file](() => ());
        on_exit := () => free(file);
    };
}

fn mended() {
    rt! {
        val file = new Ref(1);
        val on_exit = new Ref[(() => Unit @kill(self))^file](() => ());
        on_exit := () => free(file);
    };
}
