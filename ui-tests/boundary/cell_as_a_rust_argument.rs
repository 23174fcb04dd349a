use rt::rt;

fn main() {
    rt! {
        val text = new Ref("ab");
        String::len(text)
    };
}

fn mended() {
    rt! {
        val text = new Ref("ab");
        String::len(&text)
    };
}
