use rt::rt;

fn main() {
    rt! {
        val pair = (new Ref(1), new Ref(2));
        free(pair.0);
        print(!pair.0);
    };
}

fn mended() {
    rt! {
        val pair = (new Ref(1), new Ref(2));
        print(!pair.0);
        free(pair.0);
    };
}
