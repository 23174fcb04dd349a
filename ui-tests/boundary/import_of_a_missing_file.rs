use rt::rt;

fn main() {
    rt! {
        import "missing.rt";
    }
}
