use rt::rt;

fn main() {
    rt! {
        val items = new Ref(Vec::<i64>::new());
        val first = items.first();
        items.clear();
        first.is_some()
    };
}
