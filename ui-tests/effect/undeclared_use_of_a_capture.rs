use rt::rt;

fn main() {
    rt! {
        val calls = new Ref(0);
        def peek(cell: Ref[Int]): Int @use(cell) = !cell + !calls;
    };
}

fn mended() {
    rt! {
        val calls = new Ref(0);
        def peek(cell: Ref[Int]): Int @use(calls, cell) = !cell + !calls;
    };
}
