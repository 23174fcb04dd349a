use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        val close = () => free(cell);
        rust(close) { close() }
    }
}
