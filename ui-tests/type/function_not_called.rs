use rt::rt;

fn main() {
    rt! {
        val answer = () => 42;
        answer + 1
    };
}

fn mended() {
    rt! {
        val answer = () => 42;
        answer() + 1
    };
}
