use rt::rt;

fn main() {
    rt! {
        def merge(from: Ref[Int]^fresh, into: Ref[Int]) = into := take(from) + !into;
        def close(old: Ref[Int], current: Ref[Int]) = merge(old, current);
    };
}

fn mended() {
    rt! {
        def merge(from: Ref[Int]^fresh, into: Ref[Int]) = into := take(from) + !into;
        def close(old: Ref[Int]^fresh, current: Ref[Int]) = merge(old, current);
    };
}
