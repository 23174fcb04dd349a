fn main() {
    let _ = rt::rt! {
        val ticket = new Ref(1);
        match (ticket, true) {
            (it, true) if take(it) == 0 => 0,
            _ => !ticket,
        }
    };
}
