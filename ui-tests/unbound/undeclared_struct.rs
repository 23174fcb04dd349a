use rt::rt;

fn main() {
    rt! {
        Point { x: 1, y: 2 };
    };
}

fn mended() {
    rt! {
        struct Point { x: Int, y: Int }
        Point { x: 1, y: 2 };
    };
}
