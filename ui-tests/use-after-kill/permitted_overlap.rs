use rt::rt;

fn main() {
    rt! {
        val total = new Ref(2);
        def absorb(part: Ref[Int]^{fresh, total}) = {
            free(part);
            print(!total);
        };
    };
}

fn mended() {
    rt! {
        val total = new Ref(2);
        def absorb(part: Ref[Int]^{fresh, total}) = {
            print(!total);
            free(part);
        };
    };
}
