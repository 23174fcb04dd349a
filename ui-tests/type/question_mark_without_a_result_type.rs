use rt::rt;

fn main() {
    rt! {
        def number(text: Str) = Some(text.parse::<i64>().ok()? + 1);
    };
}

fn mended() {
    rt! {
        def number(text: Str): Rust[Option<i64>] = Some(text.parse::<i64>().ok()? + 1);
    };
}
