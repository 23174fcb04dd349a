use rt::rt;

fn main() {
    rt! {
        def release(cell: Ref[Int]) = if (!cell == 0) free(cell);
        val users = new Ref(2);
        release(users);
        print(!users);
    };
}

fn mended() {
    rt! {
        def release(cell: Ref[Int]) = if (!cell == 0) free(cell);
        val users = new Ref(2);
        print(!users);
        release(users);
    };
}
