use rt::rt;

fn main() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val incoming = new Ref(2);
        free(incoming);
        swap(holder, incoming);
    };
}

fn mended() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val incoming = new Ref(2);
        swap(holder, incoming);
    };
}
