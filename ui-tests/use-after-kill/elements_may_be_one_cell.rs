use rt::rt;

fn main() {
    rt! {
        val tickets = [new Ref(1), new Ref(2)];
        for (ticket in tickets) take(ticket);
    };
}

fn mended() {
    rt! {
        val tickets = [new Ref(1), new Ref(2)];
        for (ticket in tickets) !ticket;
        for (ticket in tickets) free(ticket);
    };
}
