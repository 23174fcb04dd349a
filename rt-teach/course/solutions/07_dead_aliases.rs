use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        val audit = () => !backup;
        print(audit());
        free(ledger);
    }
}
