use rt::rt;

fn main() {
    rt! {
        def both(f: (() => Int)^fresh, g: (() => Int)^fresh) = par(f, g);
        val counted = std::rc::Rc::new(1u8);
        both(() => 0, () => counted.count_ones() as Int);
    };
}
