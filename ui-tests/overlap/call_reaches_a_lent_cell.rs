use rt::rt;

fn main() {
    rt! {
        val text = new Ref("ab");
        def add(word: Rust[&str]) = text.push_str(word);
        add(&text)
    };
}

fn mended() {
    rt! {
        val text = new Ref("ab");
        def add(word: Rust[&str]) = text.push_str(word);
        add(&!text)
    };
}
