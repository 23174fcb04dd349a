use rt::rt;

fn main() {
    rt! {
        val done = false;
        if (!done) print("working");
    };
}

fn mended() {
    rt! {
        val done = false;
        if (not done) print("working");
    };
}
