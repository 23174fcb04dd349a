use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        print(take(cell));
        cell
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        print(!cell);
        cell
    };
}
