use rt::rt;

fn main() {
    rt! {
        def stop(done: Bool) = { if (done) break; print(1) };
    };
}

fn mended() {
    rt! {
        def stop(done: Bool) = { if (done) return; print(1) };
    };
}
