use rt::rt;

fn main() {
    rt! {
        def make(n: Int) = {
            val cell = new Ref(n);
            if (n < 0) free(cell);
            cell
        };
    };
}

fn mended() {
    rt! {
        def make(n: Int) = {
            val cell = new Ref(n);
            cell
        };
    };
}
