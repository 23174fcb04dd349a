use rt::rt;

fn main() {
    rt! {
        enum Shape { Dot, Square(Int) }
        val Square(side) = Square(1);
    };
}

fn mended() {
    rt! {
        enum Shape { Dot, Square(Int) }
        val side = match (Square(1)) { Square(side) => side, Dot => 0 };
    };
}
