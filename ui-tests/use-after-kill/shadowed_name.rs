use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        val show = () => print(!cell);
        free(cell);
        val cell = new Ref(2);
        show();
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        val show = () => print(!cell);
        val cell = new Ref(2);
        show();
    };
}
