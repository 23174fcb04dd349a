use rt::rt;

fn main() {
    rt! {
        val count = new Ref(0);
        val add = (n: Int) => count := !count + n;
        val owner = move count;
        add(1);
    };
}

fn mended() {
    rt! {
        val count = new Ref(0);
        val add = (n: Int) => count := !count + n;
        add(1);
        val owner = move count;
    };
}
