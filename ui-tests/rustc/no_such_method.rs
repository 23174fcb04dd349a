use rt::rt;

fn main() {
    rt! {
        val items = new Ref(Vec::<i64>::new());
        def add(n: Int) = items.psh(n);
    };
}
