use rt::rt;

fn main() {
    rt! {
        val left = 3;
        if (left) print("more");
    };
}

fn mended() {
    rt! {
        val left = 3;
        if (left != 0) print("more");
    };
}
