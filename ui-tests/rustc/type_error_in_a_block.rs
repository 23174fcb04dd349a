use rt::rt;

fn main() {
    rt! {
        val bytes = new Ref[Rust[Vec<u8>]](#(Vec::new()));
        def add(n: Int) = rust(bytes, n) { bytes.push(n); };
    }
}
