use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val mine = ledger;
        val yours = ledger;
        free(mine);
        yours := 0;
    };
}

fn mended() {
    rt! {
        val ledger = new Ref(100);
        val mine = ledger;
        val yours = ledger;
        yours := 0;
        free(mine);
    };
}
