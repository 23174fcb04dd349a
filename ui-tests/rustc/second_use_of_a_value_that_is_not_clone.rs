use rt::rt;

fn main() {
    struct Connection;
    let _ = rt! {
        val connection: Rust[Connection] = #Connection;
        (connection, connection)
    };
}
