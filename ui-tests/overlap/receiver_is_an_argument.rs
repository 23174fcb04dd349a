use rt::rt;

fn main() {
    rt! {
        val text = new Ref("ab");
        text.push_str(&text)
    };
}

fn mended() {
    rt! {
        val text = new Ref("ab");
        val copy = !text;
        text.push_str(&copy)
    };
}
