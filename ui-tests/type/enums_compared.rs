use rt::rt;

fn main() {
    rt! {
        enum Shape { Dot, Square(Int) }
        Dot == Dot;
    };
}

fn mended() {
    rt! {
        enum Shape { Dot, Square(Int) }
        match (Dot) { Dot => true, _ => false };
    };
}
