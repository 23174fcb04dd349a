use rt::rt;

fn main() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        free(inner);
        print(!!outer);
    };
}

fn mended() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        print(!!outer);
        free(inner);
    };
}
