use rt::rt;

fn main() {
    rt! {
        val words = new Ref(Vec::<String>::new());
        par(() => words.len(), () => (&words).is_empty());
    };
}

fn mended() {
    rt! {
        val words = new Ref(Vec::<String>::new());
        par(() => (&words).len(), () => (&words).is_empty());
    };
}
