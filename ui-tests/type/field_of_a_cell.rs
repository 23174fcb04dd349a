use rt::rt;

fn main() {
    rt! {
        struct Point { x: Int, y: Int }
        val p = new Ref(Point { x: 1, y: 2 });
        p.x;
    };
}

fn mended() {
    rt! {
        struct Point { x: Int, y: Int }
        val p = new Ref(Point { x: 1, y: 2 });
        (!p).x;
    };
}
