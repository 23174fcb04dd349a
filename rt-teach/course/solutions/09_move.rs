use rt::rt;

fn main() {
    rt! {
        val seller = new Ref(1000);
        val buyer = move seller;
        buyer := !buyer + 50;
        print(!buyer);
    }
}
