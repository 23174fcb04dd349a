use rt::rt;

fn main() {
    rt! {
        struct Point { x: Int, y: Int }
        val p = Point { x: 1, y: 2 };
        p.z;
    };
}

fn mended() {
    rt! {
        struct Point { x: Int, y: Int }
        val p = Point { x: 1, y: 2 };
        p.y;
    };
}
