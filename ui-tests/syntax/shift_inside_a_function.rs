use rt::rt;

fn main() {
    rt! {
        reset {
            val next = () => shift k { k(1) };
            next() + 1
        }
    };
}

fn mended() {
    rt! {
        reset {
            val next = () => reset { shift k { k(1) } };
            next() + 1
        }
    };
}
