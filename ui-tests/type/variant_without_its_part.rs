use rt::rt;

fn main() {
    rt! {
        enum Shape { Dot, Square(Int) }
        val shape = Square;
    };
}

fn mended() {
    rt! {
        enum Shape { Dot, Square(Int) }
        val shape = Square(1);
    };
}
