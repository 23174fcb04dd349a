fn main() {
    rt::class! {
        class Port(text: Str) {
            val number: u16 = text.parse()?;
        }
    }
}
