use rt::rt;

fn main() {
    rt! {
        def run(job: () => Int @pure) = job();
        val count = new Ref(7);
        run(() => !count)
    };
}

fn mended() {
    rt! {
        def run(job: () => Int) = job();
        val count = new Ref(7);
        run(() => !count)
    };
}
