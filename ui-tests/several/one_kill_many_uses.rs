use rt::rt;

fn main() {
    rt! {
        val cell = new Ref(1);
        free(cell);
        cell := !cell + 1;
        print(!cell);
    };
}
