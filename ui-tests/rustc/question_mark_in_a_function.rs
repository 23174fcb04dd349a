use rt::rt;

fn main() {
    fn parse(text: &str) -> Option<i64> {
        Some(rt! {
            def number(): Int = #(text.parse().ok()?);
            number()
        })
    }
    parse("1");
}
