// A kill reaches every alias
//
// The checker follows qualifiers from name to name. When a cell dies, so does every name that
// reaches it: its aliases, and the closures that captured one of them. The error tells you the
// chain.
//
// `audit` never names `ledger`, yet it needs that cell. Run the audit, and free the ledger too.
//
// It should print:
//
//     100

use rt::rt;

fn main() {
    rt! {
        val ledger = new Ref(100);
        val backup = ledger;
        val audit = () => !backup;
        free(ledger);
        print(audit());
    }
}
