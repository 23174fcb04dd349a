use rt::rt;

fn main() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        def replace(old: Ref[Int]^fresh) = { free(old); !!outer };
        replace(inner)
    };
}

fn mended() {
    rt! {
        val inner = new Ref(6);
        val outer = new Ref(inner);
        def replace(old: Ref[Int]^fresh) = { free(old); !!outer };
        replace(new Ref(6))
    };
}
