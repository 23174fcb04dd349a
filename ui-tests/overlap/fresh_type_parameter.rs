use rt::rt;

fn main() {
    rt! {
        val log = new Ref(0);
        def keep[T^fresh](value: T) = log := 1;
        keep(log);
    };
}

fn mended() {
    rt! {
        val log = new Ref(0);
        def keep[T](value: T) = log := 1;
        keep(log);
    };
}
