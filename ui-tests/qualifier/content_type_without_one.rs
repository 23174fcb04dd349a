use rt::rt;

fn main() {
    rt! {
        val inner = new Ref(1);
        val outer: Ref[Ref[Int]] = new Ref(inner);
    };
}

fn mended() {
    rt! {
        val inner = new Ref(1);
        val outer: Ref[Ref[Int]^inner] = new Ref(inner);
    };
}
