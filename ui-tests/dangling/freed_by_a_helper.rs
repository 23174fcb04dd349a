use rt::rt;

fn main() {
    rt! {
        def dispose(it: Ref[Int]) = free(it);
        def make() = {
            val cell = new Ref(1);
            dispose(cell);
            cell
        };
    };
}

fn mended() {
    rt! {
        def dispose(it: Ref[Int]) = free(it);
        def make() = {
            val cell = new Ref(1);
            cell
        };
    };
}
