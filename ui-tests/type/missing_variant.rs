use rt::rt;

fn main() {
    rt! {
        enum Shape { Dot, Square(Int) }
        match (Some(Dot)) { Some(Dot) => 0, None => 1 };
    };
}

fn mended() {
    rt! {
        enum Shape { Dot, Square(Int) }
        match (Some(Dot)) { Some(Dot) => 0, None => 1, Some(Square(_)) => 2 };
    };
}
