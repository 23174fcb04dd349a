use rt::rt;

fn main() {
    rt! {
        def both(first: (() => Unit)^fresh, second: (() => Unit)^fresh) = { first(); second() };
        val count = new Ref(0);
        val bump = () => count := !count + 1;
        val clear = () => count := 0;
        both(bump, clear);
    };
}

fn mended() {
    rt! {
        def both(first: (() => Unit)^fresh, second: (() => Unit)^fresh) = { first(); second() };
        val count = new Ref(0);
        val other = new Ref(0);
        val bump = () => count := !count + 1;
        val clear = () => other := 0;
        both(bump, clear);
    };
}
