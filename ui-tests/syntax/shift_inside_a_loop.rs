use rt::rt;

fn main() {
    rt! {
        val n = new Ref(0);
        reset {
            while (!n < 3) n := shift k { k(3) };
        }
    };
}

fn mended() {
    rt! {
        val n = new Ref(0);
        reset {
            while (!n < 3) n := reset { shift k { k(3) } };
        }
    };
}
