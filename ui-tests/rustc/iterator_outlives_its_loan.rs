use rt::rt;

fn main() {
    rt! {
        val items = new Ref(Vec::<i64>::new());
        for (item in items.iter()) items.push(*item)
    };
}
