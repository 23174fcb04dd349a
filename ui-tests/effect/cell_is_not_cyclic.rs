use rt::rt;

fn main() {
    rt! {
        val knot = new Ref((n: Int) => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
    };
}

fn mended() {
    rt! {
        val knot = new Ref[(Int => Int)^self]((n: Int) => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
    };
}
