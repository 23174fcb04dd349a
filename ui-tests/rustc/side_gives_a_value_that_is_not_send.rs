use rt::rt;

fn main() {
    rt! {
        par(() => 0, () => std::rc::Rc::new(1u8));
    };
}
