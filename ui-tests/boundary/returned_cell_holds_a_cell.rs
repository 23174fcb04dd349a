use rt::rt;

fn main() {
    let _ = rt! {
        val inner = new Ref(1);
        new Ref(inner)
    };
}
