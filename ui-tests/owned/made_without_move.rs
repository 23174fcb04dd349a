use rt::rt;

fn main() {
    rt! {
        val page = new Ref(1);
        val holder = new Ref[own Ref[Int]](page);
    };
}

fn mended() {
    rt! {
        val page = new Ref(1);
        val holder = new Ref[own Ref[Int]](move page);
    };
}
