use rt::rt;

fn main() {
    rt! {
        struct Point { x: Int, y: Int }
        Point { x: 1 };
    };
}

fn mended() {
    rt! {
        struct Point { x: Int, y: Int }
        Point { x: 1, y: 2 };
    };
}
