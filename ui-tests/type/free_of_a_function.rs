use rt::rt;

fn main() {
    rt! {
        val count = new Ref(0);
        val peek = () => !count;
        free(peek);
    };
}

fn mended() {
    rt! {
        val count = new Ref(0);
        val peek = () => !count;
        free(count);
    };
}
