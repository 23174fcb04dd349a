use rt::rt;

fn main() {
    rt! {
        val handler = new Ref((n: Int) => n + 1);
        handler(1)
    };
}

fn mended() {
    rt! {
        val handler = new Ref((n: Int) => n + 1);
        (!handler)(1)
    };
}
