use rt::rt;

fn main() {
    rt! {
        val text = new Ref("abc");
        val clear = () => text := "";
        rust(text, clear) { text.chars().for_each(|_| clear()) }
    }
}
