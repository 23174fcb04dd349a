use rt::rt;

fn main() {
    rt! {
        def transfer(from: Ref[Int]^fresh, to: Ref[Int]) = to := !to + !from;
        val account = new Ref(3);
        transfer(account, account);
    };
}

fn mended() {
    rt! {
        def transfer(from: Ref[Int], to: Ref[Int]) = to := !to + !from;
        val account = new Ref(3);
        transfer(account, account);
    };
}
