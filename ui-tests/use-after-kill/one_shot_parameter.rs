use rt::rt;

fn main() {
    rt! {
        def twice(job: () => Int @kill(self)) = job() + job();
    };
}

fn mended() {
    rt! {
        def twice(job: () => Int @kill(self)) = { val result = job(); result + result };
    };
}
