use rt::rt;

fn main() {
    rt! {
        def both(f: () => Int, g: () => Int) = par(f, g);
    };
}

fn mended() {
    rt! {
        def both(f: () => Int, g: (() => Int)^fresh) = par(f, g);
    };
}
