use rt::rt;

fn main() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val content = !holder;
    };
}

fn mended() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val content = take(holder);
    };
}
