use rt::rt;

fn main() {
    rt! {
        val answer = new Ref(41);
        print(!answer + 1);
    }
}
