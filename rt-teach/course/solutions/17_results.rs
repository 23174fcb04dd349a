use rt::rt;

fn main() {
    rt! {
        def larger(a: Ref[Int], b: Ref[Int]): Ref[Int]^{a, b} = if (!a > !b) a else b;
        val left = new Ref(3);
        val right = new Ref(8);
        larger(left, right) := 0;
        print(!right);
    }
}
