use rt::rt;

fn main() {
    let port = 8080;
    let _ = rt! { "port " + #port };
}
