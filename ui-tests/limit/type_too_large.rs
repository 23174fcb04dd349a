use rt::rt;

fn main() {
    rt! {
        val a = (0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        val b = (a, a, a, a, a, a, a, a, a, a);
        val c = (b, b, b, b, b, b, b, b, b, b);
        val d = (c, c, c, c, c, c, c, c, c, c);
    };
}
