use rt::rt;

fn main() {
    rt! {
        enum Shape { Dot, Square(Int) }
        Square(1)
    };
}

fn mended() {
    rt! {
        enum Shape { Dot, Square(Int) }
        match (Square(1)) { Square(side) => side, Dot => 0 }
    };
}
