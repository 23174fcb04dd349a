use rt::rt;

fn main() {
    rt! {
        val score = new Ref(10);
        val shared = score;
        shared := !shared + 5;
        print(!score);
    }
}
