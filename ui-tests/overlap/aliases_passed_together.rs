use rt::rt;

fn main() {
    rt! {
        def transfer(from: Ref[Int]^fresh, to: Ref[Int]^fresh) = to := !to + !from;
        val account = new Ref(3);
        val savings = account;
        transfer(account, savings);
    };
}

fn mended() {
    rt! {
        def transfer(from: Ref[Int], to: Ref[Int]) = to := !to + !from;
        val account = new Ref(3);
        val savings = account;
        transfer(account, savings);
    };
}
