use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        free(backup);
        ledger := 0;
    };
}

fn mended() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        ledger := 0;
        free(backup);
    };
}
