use rt::rt;

fn main() {
    let double = |n: i64| n * 2;
    rt! {
        val step: Int => Int = #double;
    }
}
