use rt::rt;

fn main() {
    rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
        val factorial = !knot;
        free(knot);
        print(factorial(5));
    };
}

fn mended() {
    rt! {
        val knot = new Ref[(Int => Int)^self](n => 0);
        knot := n => if (n == 0) 1 else n * (!knot)(n - 1);
        val factorial = !knot;
        print(factorial(5));
        free(knot);
    };
}
