use rt::rt;

fn main() {
    rt! {
        val list = new Ref[Rust[Vec<u8>]](#(vec![1]));
        val same = list;
        rust(list, same) { list.append(same) }
    }
}
