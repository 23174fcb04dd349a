use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(missing);
        val copy = !cell;
        def twice(n: Int) = n * 2;
        (twice(copy), copy.0, copy())
    };
}
