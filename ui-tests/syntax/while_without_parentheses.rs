use rt::rt;

fn main() {
    rt! {
        val n = new Ref(3);
        while !n > 0 { n := !n - 1 }
    };
}

fn mended() {
    rt! {
        val n = new Ref(3);
        while (!n > 0) { n := !n - 1 }
    };
}
