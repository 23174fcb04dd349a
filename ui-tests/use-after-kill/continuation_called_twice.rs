use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(5);
        reset {
            val n: Int = shift k { k(1) + k(2) };
            n + take(cell)
        }
    };
}

fn mended() {
    rt! {
        val cell = new Ref(5);
        reset {
            val n: Int = shift k { k(1) };
            n + take(cell)
        }
    };
}
