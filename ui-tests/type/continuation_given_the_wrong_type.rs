use rt::rt;

fn main() {
    rt! {
        reset {
            val n: Int = shift k { k(true) };
            n + 1
        }
    };
}

fn mended() {
    rt! {
        reset {
            val n: Int = shift k { k(1) };
            n + 1
        }
    };
}
