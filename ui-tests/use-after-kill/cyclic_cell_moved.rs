use rt::rt;

fn main() {
    rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
        val moved = move knot;
        print((!moved)(5));
    };
}

fn mended() {
    rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
        print((!knot)(5));
    };
}
