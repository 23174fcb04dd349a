use rt::rt;

fn main() {
    rt! {
        val items = [1, "two"];
    };
}

fn mended() {
    rt! {
        enum Item { Number(Int), Word(Str) }
        val items = [Number(1), Word("two")];
    };
}
