use rt::rt;

fn main() {
    rt! {
        def pick(): Ref[Int] = {
            val cell = new Ref(1);
            for (i in 0 .. 2) { if (i == 1) return cell; free(cell) }
            new Ref(2)
        };
    };
}
