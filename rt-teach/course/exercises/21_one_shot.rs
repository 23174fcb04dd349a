// One-shot closures
//
// A closure that kills what it captured has the effect `@kill(self)`. Its first call kills the
// closure itself, so a second call is a use after a kill. That is Rust's `FnOnce`, with no rule of
// its own.
//
// Two purchases need two vouchers.
//
// It should print:
//
//     10
//     10

use rt::rt;

fn main() {
    rt! {
        def voucher(amount: Int) = {
            val credit = new Ref(amount);
            () => take(credit)
        }
        val gift = voucher(10);
        print(gift());
        print(gift());
    }
}
