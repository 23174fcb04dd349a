use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        val done = !cell > 5 && take(cell) < 9;
        print(!cell);
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        val done = !cell > 5 && !cell < 9;
        print(!cell);
    };
}
