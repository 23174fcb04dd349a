use rt::rt;

fn main() {
    rt! {
        val page = new Ref(1);
        val holder = new Ref(page);
        swap(holder, new Ref(2));
    };
}

fn mended() {
    rt! {
        val page = new Ref(1);
        val holder = new Ref(move page);
        swap(holder, new Ref(2));
    };
}
