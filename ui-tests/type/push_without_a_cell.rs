use rt::rt;

fn main() {
    rt! {
        val numbers = [1];
        numbers.push(2);
    };
}

fn mended() {
    rt! {
        val numbers = new Ref([1]);
        numbers.push(2);
    };
}
