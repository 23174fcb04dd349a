use rt::rt;

fn main() {
    rt! {
        val n = 3;
        val size = if (n > 2) "large" else 0;
    };
}

fn mended() {
    rt! {
        val n = 3;
        val size = if (n > 2) "large" else "small";
    };
}
