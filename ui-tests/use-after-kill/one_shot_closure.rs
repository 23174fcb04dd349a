use rt::rt;

fn main() {
    rt! {
        val ticket = new Ref(7);
        val redeem = () => take(ticket);
        redeem() + redeem()
    };
}

fn mended() {
    rt! {
        val ticket = new Ref(7);
        val redeem = () => take(ticket);
        val number = redeem();
        number + number
    };
}
