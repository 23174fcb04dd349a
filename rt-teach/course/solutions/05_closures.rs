use rt::rt;

fn main() {
    rt! {
        val balance = new Ref(0);
        val deposit = (n: Int) => balance := !balance + n;
        val withdraw = (n: Int) => balance := !balance - n;
        deposit(50);
        withdraw(20);
        print(!balance);
    }
}
