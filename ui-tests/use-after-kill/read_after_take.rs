use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(3);
        take(cell) + !cell
    };
}

fn mended() {
    rt! {
        val cell = new Ref(3);
        !cell + !cell
    };
}
