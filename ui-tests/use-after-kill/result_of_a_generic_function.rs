use rt::rt;

fn main() {
    rt! {
        def id[T](x: T): T = x;
        val cell = new Ref(1);
        val same = id(cell);
        free(cell);
        print(!same);
    };
}

fn mended() {
    rt! {
        def id[T](x: T): T = x;
        val cell = new Ref(1);
        val same = id(cell);
        print(!same);
        free(cell);
    };
}
