use rt::rt;

fn main() {
    rt! {
        val file: Rust[File] = #(todo!());
    }
}
