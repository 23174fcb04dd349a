use rt::rt;

fn main() {
    rt! {
        val draft = new Ref("Dear reader");
        print(!draft);
        free(draft);
    }
}
