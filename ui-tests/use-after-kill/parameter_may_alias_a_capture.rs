use rt::rt;

fn main() {
    rt! {
        val total = new Ref(0);
        def absorb(part: Ref[Int]) = {
            val amount = take(part);
            total := !total + amount;
        };
    };
}

fn mended() {
    rt! {
        val total = new Ref(0);
        def absorb(part: Ref[Int]^fresh) = {
            val amount = take(part);
            total := !total + amount;
        };
    };
}
