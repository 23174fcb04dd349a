use rt::rt;

fn main() {
    let _ = rt! {
        val cell = new Ref(1);
        (cell, () => take(cell))
    };
}
