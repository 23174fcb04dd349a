use rt::rt;

fn main() {
    let commit = rt! {
        val pending = new Ref(1);
        () => take(pending)
    };
    commit();
    commit();
}
