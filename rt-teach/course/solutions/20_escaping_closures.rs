use rt::rt;

fn main() {
    rt! {
        def counter() = {
            val count = new Ref(0);
            () => {
                count := !count + 1;
                !count
            }
        }
        val tickets = counter();
        val orders = counter();
        print(tickets());
        print(tickets());
        print(orders());
    }
}
