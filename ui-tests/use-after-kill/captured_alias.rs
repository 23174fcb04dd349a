use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        val audit = () => print(!backup);
        free(ledger);
        audit();
    };
}

fn mended() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        val audit = () => print(!backup);
        audit();
        free(ledger);
    };
}
