use rt::rt;

fn main() {
    rt! {
        val g = new Arena();
        val jobs = new Ref[List[() => Int]]([]) in g;
        val count = new Ref(0);
        jobs.push(() => !count);
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        val jobs = new Ref[List[() => Int]]([]) in g;
        val count = new Ref(0) in g;
        jobs.push(() => !count);
    };
}
