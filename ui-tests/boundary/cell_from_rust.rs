use rt::rt;

fn main() {
    let start = 1;
    rt! {
        val cell: Ref[Int] = #start;
    }
}
