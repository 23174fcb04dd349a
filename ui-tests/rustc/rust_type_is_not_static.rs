use rt::rt;

fn main() {
    fn keep<'a>(text: &'a str) -> usize {
        rt! {
            val cell = new Ref[Rust[&'a str]](#text);
            rust(cell) { cell.len() }
        }
    }
    keep("a");
}
