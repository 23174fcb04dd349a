use rt::rt;

fn main() {
    rt! {
        val step = new Ref(1);
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n <= 0) 0 else (!knot)(n - !step);
    };
}

fn mended() {
    rt! {
        val step = new Ref(1);
        val knot = new Ref[(Int => Int)^{step, self}](n => 0);
        knot := n => if (n <= 0) 0 else (!knot)(n - !step);
    };
}
