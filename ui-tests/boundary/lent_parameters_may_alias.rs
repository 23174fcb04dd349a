use rt::rt;

fn main() {
    rt! {
        def exchange(a: Ref[Int], b: Ref[Int]) = rust(a, b) { std::mem::swap(a, b); };
    }
}
