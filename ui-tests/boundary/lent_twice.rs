use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        rust(cell, cell) {}
    }
}
