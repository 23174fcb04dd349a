use rt::rt;

fn main() {
    rt! {
        def pick(a: Ref[Int], b: Ref[Int]): Ref[Int]^a = if (!a > !b) a else b;
    };
}

fn mended() {
    rt! {
        def pick(a: Ref[Int], b: Ref[Int]): Ref[Int]^{a, b} = if (!a > !b) a else b;
    };
}
