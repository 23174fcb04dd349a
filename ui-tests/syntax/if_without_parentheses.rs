use rt::rt;

fn main() {
    rt! {
        val n = 3;
        if n > 2 { print("large") }
    };
}

fn mended() {
    rt! {
        val n = 3;
        if (n > 2) { print("large") }
    };
}
