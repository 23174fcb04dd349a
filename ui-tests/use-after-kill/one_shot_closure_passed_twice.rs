use rt::rt;

fn main() {
    rt! {
        def once(job: () => Int @kill(self)) = job();
        def issue(n: Int) = { val ticket = new Ref(n); () => take(ticket) };
        val redeem = issue(7);
        once(redeem) + once(redeem)
    };
}

fn mended() {
    rt! {
        def once(job: () => Int @kill(self)) = job();
        def issue(n: Int) = { val ticket = new Ref(n); () => take(ticket) };
        val redeem = issue(7);
        once(redeem) + once(issue(8))
    };
}
