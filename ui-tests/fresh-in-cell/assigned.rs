use rt::rt;

fn main() {
    rt! {
        val first = new Ref(1);
        val current = new Ref(first);
        current := new Ref(2);
    };
}

fn mended() {
    rt! {
        val first = new Ref(1);
        val current = new Ref(move first);
        swap(current, new Ref(2));
    };
}
