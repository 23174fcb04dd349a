use rt::rt;

fn main() {
    rt! {
        val sizes = new Ref(Vec::<usize>::new());
        sizes.retain(size => *size < sizes.len())
    };
}

fn mended() {
    rt! {
        val sizes = new Ref(Vec::<usize>::new());
        val count = sizes.len();
        sizes.retain(size => *size < count)
    };
}
