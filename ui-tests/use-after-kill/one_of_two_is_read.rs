use rt::rt;

fn main() {
    rt! {
        val left = new Ref(1);
        val right = new Ref(2);
        val winner = if (!left > !right) left else right;
        free(left);
        print(!winner);
    };
}

fn mended() {
    rt! {
        val left = new Ref(1);
        val right = new Ref(2);
        val winner = if (!left > !right) left else right;
        print(!winner);
        free(left);
    };
}
