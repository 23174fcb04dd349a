use rt::rt;

fn main() {
    rt! {
        val count = new Ref(4);
        val show = () => print(!count);
        val slot = new Ref(show);
        free(count);
        (!slot)();
    };
}

fn mended() {
    rt! {
        val count = new Ref(4);
        val show = () => print(!count);
        val slot = new Ref(show);
        (!slot)();
        free(count);
    };
}
