use rt::rt;

fn main() {
    rt! {
        val a = new Ref(1);
        val b = a;
        val c = b;
        val d = c;
        val e = d;
        val f = e;
        val g = f;
        val h = g;
        free(a);
        print(!h);
    };
}

fn mended() {
    rt! {
        val a = new Ref(1);
        val b = a;
        val c = b;
        val d = c;
        val e = d;
        val f = e;
        val g = f;
        val h = g;
        print(!h);
        free(a);
    };
}
