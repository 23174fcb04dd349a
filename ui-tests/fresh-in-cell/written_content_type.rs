use rt::rt;

fn main() {
    rt! {
        def clear(slot: Ref[Ref[Int]^fresh]) = free(slot);
    };
}

fn mended() {
    rt! {
        def clear(slot: Ref[own Ref[Int]]) = free(slot);
    };
}
