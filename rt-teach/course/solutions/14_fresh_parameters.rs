use rt::rt;

fn main() {
    rt! {
        def merge(from: Ref[Int]^fresh, to: Ref[Int]) = {
            val amount = take(from);
            to := !to + amount;
        }
        val savings = new Ref(70);
        val current = new Ref(30);
        merge(savings, current);
        print(!current);
    }
}
