use rt::rt;

fn main() {
    rt! {
        def both(first: (() => Unit)^fresh, second: () => Unit) = { first(); second() };
        val count = new Ref(0);
        both(() => count := 1, () => count := 2);
    };
}

fn mended() {
    rt! {
        def both(first: (() => Unit), second: () => Unit) = { first(); second() };
        val count = new Ref(0);
        both(() => count := 1, () => count := 2);
    };
}
