use rt::rt;

fn main() {
    rt! {
        val total = new Ref(5);
        def add(part: Ref[Int]^{fresh, total}) = total := !total + !part;
        val extra = new Ref(2);
        add(extra);
        add(total);
        print(!total);
    }
}
