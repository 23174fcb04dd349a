use rt::rt;

fn main() {
    rt! {
        val count = new Ref(1);
        rust { *count += 1 }
    }
}
