use rt::rt;

fn main() {
    rt! {
        def spend(coin: Ref[Int]) = take(coin);
        val coin = new Ref(1);
        spend(coin) + spend(coin)
    };
}

fn mended() {
    rt! {
        def spend(coin: Ref[Int]) = take(coin);
        val coin = new Ref(1);
        spend(coin) + spend(new Ref(1))
    };
}
