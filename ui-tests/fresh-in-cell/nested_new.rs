use rt::rt;

fn main() {
    rt! {
        val outer = new Ref(new Ref(1));
    };
}

fn mended() {
    rt! {
        val inner = new Ref(1);
        val outer = new Ref(inner);
    };
}
