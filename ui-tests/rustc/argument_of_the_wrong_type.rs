use rt::rt;

fn main() {
    rt! {
        val (items, name) = (new Ref(Vec::<i64>::new()), "a");
        def add() = items.push(name);
    };
}
