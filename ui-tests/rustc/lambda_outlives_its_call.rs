use rt::rt;

fn main() {
    rt! {
        val step = new Ref(1);
        val steps = std::iter::repeat_with(() => !step);
        free(step);
        steps.take(1).count()
    };
}
