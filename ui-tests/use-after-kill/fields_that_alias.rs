use rt::rt;

fn main() {
    rt! {
        struct Pair { left: Ref[Int], right: Ref[Int] }
        val c = new Ref(1);
        val pair = Pair { left: c, right: c };
        free(pair.left);
        !pair.right;
    };
}

fn mended() {
    rt! {
        struct Pair { left: Ref[Int], right: Ref[Int] }
        val pair = Pair { left: new Ref(1), right: new Ref(1) };
        free(pair.left);
        !pair.right;
    };
}
