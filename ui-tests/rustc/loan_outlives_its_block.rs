use rt::rt;

fn main() {
    let mut kept = Vec::new();
    rt! {
        val cell = new Ref(1);
        rust(cell) { kept.push(cell) };
        free(cell)
    }
    println!("{kept:?}");
}
