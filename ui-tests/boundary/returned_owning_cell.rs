use rt::rt;

fn main() {
    let _ = rt! { new Ref(move new Ref(1)) };
}
