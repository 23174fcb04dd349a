use rt::rt;

fn main() {
    rt! {
        val log = new Ref("");
        def append(line: Str) = log := !log + line;
        def greet() = append("hello");
        free(log);
        greet();
    };
}

fn mended() {
    rt! {
        val log = new Ref("");
        def append(line: Str) = log := !log + line;
        def greet() = append("hello");
        greet();
        free(log);
    };
}
