use rt::rt;

fn main() {
    rt! {
        val count = new Ref(1);
        print(count);
    };
}

fn mended() {
    rt! {
        val count = new Ref(1);
        print(!count);
    };
}
