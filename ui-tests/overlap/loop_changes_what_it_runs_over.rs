use rt::rt;

fn main() {
    rt! {
        val items = new Ref(Vec::<i64>::new());
        for (item in &items) items.push(*item)
    };
}

fn mended() {
    rt! {
        val items = new Ref(Vec::<i64>::new());
        for (item in !items) items.push(item)
    };
}
