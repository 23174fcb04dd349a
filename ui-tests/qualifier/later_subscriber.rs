use rt::rt;

fn main() {
    rt! {
        val subscribers = new Ref[List[(Int => Unit)^{}]]([]);
        def tally() = {
            val sum = new Ref(0);
            subscribers.push(n => sum := !sum + n)
        };
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        val subscribers = new Ref[List[Int => Unit]]([]) in g;
        def tally() = {
            val sum = new Ref(0) in g;
            subscribers.push(n => sum := !sum + n)
        };
    };
}
