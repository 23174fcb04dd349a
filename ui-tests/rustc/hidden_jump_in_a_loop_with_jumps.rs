use rt::rt;

fn main() {
    rt! {
        val ticket = new Ref(1);
        while (!ticket > 0) {
            free(ticket);
            rust { continue };
            break
        }
    };
}
