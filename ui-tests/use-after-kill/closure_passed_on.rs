use rt::rt;

fn main() {
    rt! {
        def run(job: () => Unit) = job();
        val score = new Ref(1);
        val show = () => print(!score);
        free(score);
        run(show);
    };
}

fn mended() {
    rt! {
        def run(job: () => Unit) = job();
        val score = new Ref(1);
        val show = () => print(!score);
        run(show);
        free(score);
    };
}
