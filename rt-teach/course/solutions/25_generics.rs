use rt::rt;

fn main() {
    rt! {
        def choose[T](flag: Bool, a: T, b: T): T = if (flag) a else b;
        val first = new Ref(1);
        val second = new Ref(2);
        val picked = choose(true, first, new Ref(0));
        free(second);
        print(!picked);
        print(choose(false, "left", "right"));
    }
}
