use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        free(ledger);
        backup := 0;
    };
}

fn mended() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        backup := 0;
        free(ledger);
    };
}
