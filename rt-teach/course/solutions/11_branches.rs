use rt::rt;

fn main() {
    rt! {
        val session = new Ref(25);
        if (!session > 60) {
            free(session);
        } else {
            print(!session);
        }
    }
}
