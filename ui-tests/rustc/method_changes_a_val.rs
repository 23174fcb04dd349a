use rt::rt;

fn main() {
    rt! {
        val items = Vec::<i64>::new();
        items.push(1)
    };
}
