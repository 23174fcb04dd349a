use rt::rt;

fn main() {
    rt! {
        def first(cell: Ref[Int]): Int @pure = !cell;
        def second(cell: Ref[Int]): Ref[Int]^fresh = cell;
        val cell = new Ref(1);
        first(second(cell))
    };
}
