use rt::rt;

fn main() {
    rt! {
        val result = {
            val cell = new Ref(1);
            free(cell);
            cell
        };
    };
}

fn mended() {
    rt! {
        val result = {
            val cell = new Ref(1);
            cell
        };
    };
}
