use rt::rt;

fn main() {
    rt! {
        val socket = new Ref(1);
        def close() = free(socket);
        def shut_down() = { print("bye"); close() };
        shut_down();
        socket := 2;
    };
}

fn mended() {
    rt! {
        val socket = new Ref(1);
        def close() = free(socket);
        def shut_down() = { print("bye"); close() };
        socket := 2;
        shut_down();
    };
}
