use rt::rt;

fn main() {
    let mut kept: Vec<Box<dyn Fn() -> i64>> = Vec::new();
    rt! {
        val cell = new Ref(1);
        val peek = () => !cell;
        rust(peek) { kept.push(Box::new(peek)) };
        free(cell)
    }
    kept[0]();
}
