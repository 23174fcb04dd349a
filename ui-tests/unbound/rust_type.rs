use rt::rt;

fn main() {
    rt! {
        def shout(text: String) = text + "!";
    };
}

fn mended() {
    rt! {
        def shout(text: Str) = text + "!";
    };
}
