use rt::rt;

fn main() {
    let _ = rt! {
        val log = new Ref("");
        val write = (line: Str) => log := !log + line;
        val close = () => free(log);
        (write, close)
    };
}
