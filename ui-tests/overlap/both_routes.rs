use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(0);
        val books = ledger;
        def post(entry: Ref[Int]^fresh) = books := !books + !entry;
        val backup = ledger;
        post(backup);
    };
}

fn mended() {
    rt! {
        val ledger = new Ref(0);
        val books = ledger;
        def post(entry: Ref[Int]^{fresh, ledger}) = books := !books + !entry;
        val backup = ledger;
        post(backup);
    };
}
