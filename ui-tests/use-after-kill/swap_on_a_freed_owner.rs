use rt::rt;

fn main() {
    rt! {
        val holder = new Ref(move new Ref(1));
        free(holder);
        swap(holder, new Ref(2));
    };
}

fn mended() {
    rt! {
        val holder = new Ref(move new Ref(1));
        swap(holder, new Ref(2));
        free(holder);
    };
}
