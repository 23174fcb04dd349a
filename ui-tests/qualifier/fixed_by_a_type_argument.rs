fn main() {
    rt::rt! {
        def twice[T](step: T => T) = (x: T) => step(step(x));
        val count = new Ref(1);
        val bump = twice((c: Ref[Int]) => { c := !c + 1; c });
        !bump(count)
    };
}

fn mended() {
    rt::rt! {
        def twice[T](step: T => T) = (x: T) => step(step(x));
        val count = new Ref(1);
        val bump = twice[Ref[Int]^count]((c: Ref[Int]) => { c := !c + 1; c });
        !bump(count)
    };
}
