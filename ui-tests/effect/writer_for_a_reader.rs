use rt::rt;

fn main() {
    rt! {
        def twice(f: () => Int @read(self)) = f() + f();
        val c = new Ref(0);
        twice(() => { c := 1; 1 });
    };
}

fn mended() {
    rt! {
        def twice(f: () => Int) = f() + f();
        val c = new Ref(0);
        twice(() => { c := 1; 1 });
    };
}
