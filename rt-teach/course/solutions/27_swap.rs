use rt::rt;

fn main() {
    rt! {
        val flat = new Ref(3);
        val torch = new Ref(move flat);
        val spare = new Ref(100);
        val old = swap(torch, spare);
        print(!old);
        print(!take(torch));
    }
}
