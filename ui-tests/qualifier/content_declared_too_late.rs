use rt::rt;

fn main() {
    rt! {
        val first = new Ref(1);
        val current = new Ref(first);
        val second = new Ref(2);
        current := second;
    };
}

fn mended() {
    rt! {
        val first = new Ref(1);
        val second = new Ref(2);
        val current = new Ref[Ref[Int]^{first, second}](first);
        current := second;
    };
}
