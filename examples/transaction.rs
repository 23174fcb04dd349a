//! A transaction that can be committed only once.
//!
//! `begin` gives out operations that share one list of pending changes. In plain Rust, closures that leave a function
//! together can share it only through `Rc<RefCell>`. `commit` could be `FnOnce`, but `post` would stay callable after
//! it, and its changes would be lost in silence. Here `commit` and `abort` kill the list, and with it every operation.

use rt::rt;
use std::collections::BTreeMap;

type Balances = BTreeMap<String, i64>;

/// Applies all the payments, or none if they would overdraw an account. Gives the balances, and which it was.
fn settle(balances: Balances, payments: &[(&str, &str, i64)]) -> (Balances, bool) {
    rt! {
        val ledger = new Ref[Rust[Balances]](#balances);

        def begin() = {
            val pending = new Ref(Balances::new());
            def balance(account: Rust[&str]): Int = pending.get(account).or(ledger.get(account)).copied().unwrap_or(0);
            def post(account: Rust[&str], amount: Int) = { pending.insert(account.into(), balance(account) + amount); };
            def solvent(): Bool = pending.values().all(balance => *balance >= 0);
            def commit() = ledger.extend(take(pending));
            (post, solvent, commit, () => free(pending))
        };

        val (post, solvent, commit, abort) = begin();
        for ((from, to, amount) in #payments) {
            post(from, -amount);
            post(to, *amount);
        }
        val committed = solvent();
        if (committed) commit() else abort(); // From here on, neither `commit` nor `post` can be called.
        (take(ledger), committed)
    }
}

fn opening() -> Balances {
    Balances::from([("shop".into(), 100), ("bank".into(), 0)])
}

fn main() {
    let (balances, committed) = settle(opening(), &[("shop", "bank", 30), ("bank", "tax", 5)]);
    println!("committed: {committed}, {balances:?}");
    let (balances, committed) = settle(balances, &[("shop", "bank", 30), ("tax", "shop", 500)]);
    println!("committed: {committed}, {balances:?}");
}

#[test]
fn a_commit_applies_every_payment() {
    let expected = Balances::from([("shop".into(), 70), ("bank".into(), 25), ("tax".into(), 5)]);
    assert_eq!(settle(opening(), &[("shop", "bank", 30), ("bank", "tax", 5)]), (expected, true));
}

#[test]
fn an_abort_applies_none() {
    assert_eq!(settle(opening(), &[("shop", "bank", 30), ("bank", "tax", 31)]), (opening(), false));
}

#[test]
fn nothing_follows_a_commit() {
    macro_rules! assert_rejected_after_commit {
        ($post:ident, $commit:ident, $($late:tt)*) => {
            rt::assert_rejects!("use-after-kill", {
                def begin() = {
                    val pending = new Ref(0);
                    ((n: Int) => pending := !pending + n, () => take(pending))
                };
                val ($post, $commit) = begin();
                $post(5);
                $commit();
                $($late)*
            })
        };
    }
    assert_rejected_after_commit!(post, commit, commit());
    assert_rejected_after_commit!(post, commit, post(1));
}
