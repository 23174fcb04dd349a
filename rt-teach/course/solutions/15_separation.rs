use rt::rt;

fn main() {
    rt! {
        val total = new Ref(10);
        def absorb(part: Ref[Int]^fresh) = {
            val amount = take(part);
            total := !total + amount;
            print(!total);
        }
        val bonus = new Ref(!total);
        absorb(bonus);
    }
}
