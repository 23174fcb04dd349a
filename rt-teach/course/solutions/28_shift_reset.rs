use rt::rt;

fn main() {
    rt! {
        val price = new Ref(5);
        val sum = reset {
            val items: Int = shift k { k(1) + k(2) };
            val cost = items * !price;
            cost
        };
        free(price);
        print(sum);
    }
}
