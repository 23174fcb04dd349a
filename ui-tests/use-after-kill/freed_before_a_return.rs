use rt::rt;

fn main() {
    rt! {
        val ticket = new Ref(1);
        def check(bad: Bool) = { if (bad) { free(ticket); return }; print(!ticket) };
        check(true);
        !ticket
    };
}
