use rt::rt;

fn main() {
    let mut calls = 0;
    rt! {
        def count() = rust { calls += 1; };
        count()
    }
}
