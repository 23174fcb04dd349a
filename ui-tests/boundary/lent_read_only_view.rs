use rt::rt;

fn main() {
    rt! {
        def show(view: Ref[Nothing .. Int]) = rust(view) { println!("{view}"); };
    }
}
