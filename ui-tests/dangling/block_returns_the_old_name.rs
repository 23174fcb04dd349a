use rt::rt;

fn main() {
    rt! {
        val result = {
            val draft = new Ref(1);
            val finished = move draft;
            draft
        };
    };
}

fn mended() {
    rt! {
        val result = {
            val draft = new Ref(1);
            val finished = move draft;
            finished
        };
    };
}
