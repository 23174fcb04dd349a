use rt::rt;

fn main() {
    rt! {
        val buffer = new Ref(5);
        par(() => !buffer, () => free(buffer));
    };
}

fn mended() {
    rt! {
        val buffer = new Ref(5);
        par(() => !buffer, () => ());
        free(buffer);
    };
}
