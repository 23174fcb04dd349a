use rt::rt;

fn main() {
    rt! {
        val total = new Ref(0);
        def add(n: Int) = total := !total + n;
        def add_twice(n: Int) = { add(n); add(n) };
        par(() => add(1), () => add_twice(2));
    };
}

fn mended() {
    rt! {
        val total = new Ref(0);
        def add(n: Int) = total := !total + n;
        def add_twice(n: Int) = { add(n); add(n) };
        val (one, two) = par(() => 1, () => 2);
        add(one);
        add_twice(two);
    };
}
