use rt::rt;

fn main() {
    rt! {
        val ticket = new Ref(1);
        for (i in 0 .. 3) { print(!ticket); if (i == 1) { free(ticket); continue } }
    };
}
