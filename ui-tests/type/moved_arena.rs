use rt::rt;

fn main() {
    rt! {
        val g = new Arena();
        val h = move g;
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        val h = g;
    };
}
