use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        val peek: (() => Int)^{} = () => !cell;
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        val peek: (() => Int)^cell = () => !cell;
    };
}
