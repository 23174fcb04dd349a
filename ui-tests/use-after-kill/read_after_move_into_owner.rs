use rt::rt;

fn main() {
    rt! {
        val page = new Ref(1);
        val holder = new Ref(move page);
        print(!page);
    };
}

fn mended() {
    rt! {
        val page = new Ref(1);
        print(!page);
        val holder = new Ref(move page);
    };
}
