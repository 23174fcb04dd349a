use rt::rt;

fn main() {
    rt! {
        val first = new Ref(1);
        val second = new Ref(2);
        free(first);
        val third = move second;
        !first + !second
    };
}
