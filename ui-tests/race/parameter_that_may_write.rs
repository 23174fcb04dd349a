use rt::rt;

fn main() {
    rt! {
        def twice(f: () => Int) = par(f, f);
    };
}

fn mended() {
    rt! {
        def twice(f: () => Int @read(self)) = par(f, f);
    };
}
