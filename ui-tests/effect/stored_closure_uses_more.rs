use rt::rt;

fn main() {
    rt! {
        val clicks = new Ref(0);
        val handler = new Ref(() => print("idle"));
        handler := () => clicks := !clicks + 1;
    };
}

fn mended() {
    rt! {
        val clicks = new Ref(0);
        val handler = new Ref[(() => Unit)^clicks](() => print("idle"));
        handler := () => clicks := !clicks + 1;
    };
}
