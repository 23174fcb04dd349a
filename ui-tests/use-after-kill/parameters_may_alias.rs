use rt::rt;

fn main() {
    rt! {
        def merge(from: Ref[Int], into: Ref[Int]) = {
            val amount = take(from);
            into := !into + amount;
        };
    };
}

fn mended() {
    rt! {
        def merge(from: Ref[Int]^fresh, into: Ref[Int]) = {
            val amount = take(from);
            into := !into + amount;
        };
    };
}
