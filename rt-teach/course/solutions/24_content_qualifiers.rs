use rt::rt;

fn main() {
    rt! {
        val day = new Ref(30);
        val night = new Ref(12);
        val current = new Ref[Ref[Int]^{day, night}](day);
        print(!!current);
        current := night;
        print(!!current);
    }
}
