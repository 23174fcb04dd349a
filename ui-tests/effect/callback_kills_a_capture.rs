use rt::rt;

fn main() {
    rt! {
        def run(job: () => Int) = job();
        val ticket = new Ref(7);
        run(() => take(ticket))
    };
}

fn mended() {
    rt! {
        def run(job: () => Int @kill(self)) = job();
        val ticket = new Ref(7);
        run(() => take(ticket))
    };
}
