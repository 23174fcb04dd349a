use rt::rt;

fn main() {
    rt! {
        val ticket = new Ref(1);
        for (i in 0 .. 3) if (i == 1) { free(ticket); break }
        !ticket
    };
}
