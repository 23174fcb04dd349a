use rt::rt;

fn main() {
    rt! {
        val cells = new Ref([]);
        val a = new Ref(1);
        cells.push(a);
    };
}

fn mended() {
    rt! {
        val a = new Ref(1);
        val cells = new Ref[List[Ref[Int]^a]]([]);
        cells.push(a);
    };
}
