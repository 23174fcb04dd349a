use rt::rt;

fn main() {
    rt! {
        val first = new Ref(0);
        val second = move first;
        val third = move second;
        first := 1;
    };
}

fn mended() {
    rt! {
        val first = new Ref(0);
        val second = move first;
        val third = move second;
        third := 1;
    };
}
