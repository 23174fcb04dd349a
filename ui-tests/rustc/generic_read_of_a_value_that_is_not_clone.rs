use rt::rt;

fn main() {
    struct Connection;
    let _ = rt! {
        def read[T](cell: Ref[T]) = !cell;
        val cell = new Ref[Rust[Connection]](#Connection);
        read(cell)
    };
}
