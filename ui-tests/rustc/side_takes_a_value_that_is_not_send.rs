use rt::rt;

fn main() {
    rt! {
        val counted = std::rc::Rc::new(1u8);
        par(() => 0, () => counted.count_ones());
    };
}
