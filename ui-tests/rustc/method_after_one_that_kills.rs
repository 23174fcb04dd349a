fn main() {
    rt::class! {
        class Ticket() {
            val rides = new Ref(2);
            pub def left() = !rides;
            pub def surrender() = free(rides);
        }
    }
    let ticket = Ticket::new();
    ticket.surrender();
    ticket.left();
}
