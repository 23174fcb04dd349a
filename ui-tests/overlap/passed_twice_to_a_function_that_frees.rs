use rt::rt;

fn main() {
    rt! {
        def merge(from: Ref[Int]^fresh, into: Ref[Int]) = into := take(from) + !into;
        val account = new Ref(3);
        merge(account, account);
    };
}

fn mended() {
    rt! {
        def merge(from: Ref[Int]^fresh, into: Ref[Int]) = into := take(from) + !into;
        val account = new Ref(3);
        merge(new Ref(!account), account);
    };
}
