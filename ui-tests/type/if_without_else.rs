use rt::rt;

fn main() {
    rt! {
        val n = 3;
        val size = if (n > 2) 1;
    };
}

fn mended() {
    rt! {
        val n = 3;
        val size = if (n > 2) 1 else 0;
    };
}
