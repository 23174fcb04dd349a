use rt::rt;

fn main() {
    rt! {
        struct Node { next: Ref[Option[Node]] }
    };
}

fn mended() {
    rt! {
        val g = new Arena();
        struct Node in g { next: Ref[Option[Node]] }
    };
}
