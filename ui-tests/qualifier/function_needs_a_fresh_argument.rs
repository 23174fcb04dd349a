use rt::rt;

fn main() {
    rt! {
        def apply(job: Ref[Int] => Unit) = job(new Ref(1));
        val total = new Ref(0);
        def absorb(part: Ref[Int]^fresh) = total := !total + !part;
        apply(absorb);
    };
}

fn mended() {
    rt! {
        def apply(job: Ref[Int]^fresh => Unit) = job(new Ref(1));
        val total = new Ref(0);
        def absorb(part: Ref[Int]^fresh) = total := !total + !part;
        apply(absorb);
    };
}
