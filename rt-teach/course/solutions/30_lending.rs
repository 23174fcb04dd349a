use rt::rt;

fn main() {
    rt! {
        val inbox = new Ref[Rust[Vec<u32>]](rust { vec![1, 2, 3] });
        val archive = new Ref[Rust[Vec<u32>]](rust { Vec::new() });
        rust(inbox, archive) {
            archive.append(inbox);
            println!("inbox {inbox:?}, archive {archive:?}");
        };
    }
}
