use rt::rt;

fn main() {
    struct Connection;
    let _ = rt! {
        val cell = new Ref[Rust[Connection]](#Connection);
        !cell
    };
}
