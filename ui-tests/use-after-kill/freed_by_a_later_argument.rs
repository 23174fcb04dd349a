use rt::rt;

fn main() {
    rt! {
        def add(cell: Ref[Int], n: Int) = !cell + n;
        val score = new Ref(1);
        add(score, take(score))
    };
}

fn mended() {
    rt! {
        def add(cell: Ref[Int], n: Int) = !cell + n;
        val score = new Ref(1);
        add(score, !score)
    };
}
