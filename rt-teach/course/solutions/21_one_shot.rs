use rt::rt;

fn main() {
    rt! {
        def voucher(amount: Int) = {
            val credit = new Ref(amount);
            () => take(credit)
        }
        val gift = voucher(10);
        print(gift());
        val another = voucher(10);
        print(another());
    }
}
