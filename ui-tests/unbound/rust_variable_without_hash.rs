use rt::rt;

fn main() {
    let start = 5;
    rt! {
        val count = new Ref(start);
        !count
    };
}

fn mended() {
    let start = 5;
    rt! {
        val count = new Ref(#start);
        !count
    };
}
