fn main() {
    rt::rt! {
        val slot = new Ref[Rust[Option<String>]](#(None));
        match (&slot) {
            Some(text) => { free(slot); print(text) }
            None => (),
        }
    }
}
