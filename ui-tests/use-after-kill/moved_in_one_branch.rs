use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        if (!cell == 0) { val owner = move cell; free(owner); }
        print(!cell);
    };
}

fn mended() {
    rt! {
        val cell = new Ref(1);
        print(!cell);
        if (!cell == 0) { val owner = move cell; free(owner); }
    };
}
