use rt::rt;

fn main() {
    rt! {
        val r = new Ref(0);
        val s = move r;
        r := 5;
    };
}

fn mended() {
    rt! {
        val r = new Ref(0);
        val s = move r;
        s := 5;
    };
}
