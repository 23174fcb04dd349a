use rt::rt;

fn main() {
    rt! {
        val holder = new Ref(move new Ref(1));
        rust(holder) {}
    }
}
