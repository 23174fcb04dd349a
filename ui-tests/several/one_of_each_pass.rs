use rt::rt;

fn main() {
    rt! {
        let count = new Ref(1);
        print(!cuont);
        val label: Str = 7;
        free(count);
        !count
    };
}
