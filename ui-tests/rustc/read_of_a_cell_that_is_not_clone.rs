struct Connection;

fn main() {
    rt::rt! {
        val slot = new Ref[Rust[Connection]](#Connection);
        def close(connection: Rust[Connection]) = #drop(connection);
        close(!slot)
    };
}
