use rt::rt;

fn main() {
    rt! {
        val count = new Ref(0);
        count := "one";
    };
}

fn mended() {
    rt! {
        val count = new Ref(0);
        count := 1;
    };
}
