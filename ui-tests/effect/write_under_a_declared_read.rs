use rt::rt;

fn main() {
    rt! {
        def look(c: Ref[Int]): Int @read(c) = { c := 1; !c };
    };
}

fn mended() {
    rt! {
        def look(c: Ref[Int]): Int @use(c) = { c := 1; !c };
    };
}
