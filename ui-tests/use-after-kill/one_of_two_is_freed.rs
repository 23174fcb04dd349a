use rt::rt;

fn main() {
    rt! {
        val left = new Ref(1);
        val right = new Ref(2);
        val loser = if (!left < !right) left else right;
        free(loser);
        print(!right);
    };
}

fn mended() {
    rt! {
        val left = new Ref(1);
        val right = new Ref(2);
        val loser = if (!left < !right) left else right;
        print(!right);
        free(loser);
    };
}
