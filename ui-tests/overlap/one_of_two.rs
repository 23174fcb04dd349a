use rt::rt;

fn main() {
    rt! {
        val total = new Ref(0);
        val spare = new Ref(0);
        def absorb(part: Ref[Int]^fresh) = total := !total + !part;
        val chosen = if (!spare > 0) spare else total;
        absorb(chosen);
    };
}

fn mended() {
    rt! {
        val total = new Ref(0);
        val spare = new Ref(0);
        def absorb(part: Ref[Int]^{fresh, total}) = total := !total + !part;
        val chosen = if (!spare > 0) spare else total;
        absorb(chosen);
    };
}
