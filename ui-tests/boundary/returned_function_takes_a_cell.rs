use rt::rt;

fn main() {
    let _ = rt! { (cell: Ref[Int]) => !cell };
}
