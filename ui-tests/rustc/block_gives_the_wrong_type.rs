use rt::rt;

fn main() {
    rt! {
        def length(text: Str): Int = rust(text) { text.len() };
    }
}
