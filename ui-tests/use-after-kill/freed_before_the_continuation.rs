use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(5);
        reset {
            val n: Int = shift k { free(cell); k(1) };
            n + !cell
        }
    };
}

fn mended() {
    rt! {
        val cell = new Ref(5);
        reset {
            val n: Int = shift k { val result = k(1); free(cell); result };
            n + !cell
        }
    };
}
