use rt::rt;

fn main() {
    rt! {
        def issue(n: Int) = { val ticket = new Ref(n); () => take(ticket) };
        val redeem = issue(7);
        redeem() + redeem()
    };
}

fn mended() {
    rt! {
        def issue(n: Int) = { val ticket = new Ref(n); () => take(ticket) };
        val redeem = issue(7);
        val number = redeem();
        number + number
    };
}
