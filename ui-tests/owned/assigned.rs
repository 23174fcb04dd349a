use rt::rt;

fn main() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val next = new Ref(2);
        holder := next;
    };
}

fn mended() {
    rt! {
        val holder = new Ref(move new Ref(1));
        val next = new Ref(2);
        swap(holder, next);
    };
}
