use rt::rt;

fn main() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        free(!outer);
        print(!inner);
    };
}

fn mended() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        print(!inner);
        free(!outer);
    };
}
