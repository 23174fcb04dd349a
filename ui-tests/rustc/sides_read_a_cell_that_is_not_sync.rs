use rt::rt;

fn main() {
    rt! {
        val hits = new Ref[Rust[std::cell::Cell<u32>]](#(0.into()));
        par(() => (&hits).set(1), () => (&hits).set(2));
    };
}
