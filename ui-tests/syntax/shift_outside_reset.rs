use rt::rt;

fn main() {
    rt! {
        1 + shift k { k(1) }
    };
}

fn mended() {
    rt! {
        reset { 1 + shift k { k(1) } }
    };
}
