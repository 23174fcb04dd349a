use rt::rt;

fn main() {
    rt! {
        def exchange(pair: (Ref[Int]^fresh, Ref[Int]^fresh)) = pair.0 := !pair.1;
        val cell = new Ref(1);
        exchange((cell, cell));
    };
}

fn mended() {
    rt! {
        def exchange(pair: (Ref[Int]^fresh, Ref[Int]^fresh)) = pair.0 := !pair.1;
        val cell = new Ref(1);
        exchange((cell, new Ref(2)));
    };
}
