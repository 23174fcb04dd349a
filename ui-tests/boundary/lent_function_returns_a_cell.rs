use rt::rt;

fn main() {
    rt! {
        val make = () => new Ref(1);
        rust(make) { make(); }
    }
}
