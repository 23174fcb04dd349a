use rt::rt;

fn main() {
    rt! {
        def nest(n: Int) = { val inner = new Ref(n); new Ref(inner) };
        val outer = nest(4);
        val other = new Ref(0);
        outer := other;
    };
}

fn mended() {
    rt! {
        def nest(n: Int) = { val inner = new Ref(n); new Ref(inner) };
        val outer = nest(4);
        val other = new Ref(0);
        !outer := !other;
    };
}
