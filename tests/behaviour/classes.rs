//! `class!`.

use crate::support::{Noisy, Scratch, Twin, note, panic_of, trace};
use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Write};

rt::class! {
    /// A log that counts its lines.
    pub class Log(sink: Rust[Vec<u8>]) {
        val out = new Ref(sink);
        val lines = new Ref(0);
        /// Appends a line.
        pub def write(line: Rust[&str]): Rust[io::Result<()>] = { lines := !lines + 1; out.write_all(line.as_bytes()) };
        pub(crate) def lines() = !lines;
        #[must_use]
        pub def close(): Rust[Vec<u8>] = take(out);
    }

    class Empty() {}
}

#[test]
fn a_method_that_kills_takes_the_object() {
    let write: fn(&Log, &str) -> io::Result<()> = Log::write;
    let close: fn(Log) -> Vec<u8> = Log::close;
    let log = Log::new(Vec::new());
    write(&log, &String::from("up")).unwrap();
    assert_eq!(log.lines(), 1);
    assert_eq!(std::thread::spawn(move || close(log)).join().unwrap(), b"up");
    assert_eq!(size_of_val(&Empty::new()), 0);
}

#[test]
fn the_body_runs_in_new_and_the_fields_go_newest_first() {
    rt::class! {
        class Holder(first: Rust[Noisy], unused: Rust[Noisy], label: Str) {
            val guard = new Ref[Rust[Noisy]](#Noisy("guard"));
            val (gone, last) = (new Ref[Rust[Noisy]](#Noisy("gone")), new Ref[Rust[Noisy]](#Noisy("last")));
            def show(text: Str) = #note(label + text + first.0);
            show(" new ");
            free(gone);
            pub def name(): Str = last.0;
            pub def again() = { show(" again "); };
            pub def split() = free(last);
        }
    }
    let make = || Holder::new(Noisy("first"), Noisy("unused"), "h".into());
    let holder = make();
    assert_eq!(trace(), "h new first -gone -unused");
    holder.again();
    assert_eq!((holder.name(), trace()), ("last".into(), "h again first".into()));
    drop(holder);
    assert_eq!(trace(), "-last -guard -first");
    let holder = make();
    trace();
    holder.split();
    assert_eq!(trace(), "-last -guard -first");
}

#[test]
fn it_may_have_lifetimes_types_and_constants() {
    rt::class! {
        class Cursor<'a, T: Clone = u8, const STEP: usize = 1>(items: Rust[&'a [T]]) where T: Display {
            val at = new Ref[usize](0);
            pub def next(): Rust[Option<&'a T>] = { val item = items.get(!at); at := !at + #STEP; item };
            pub def show(): Str = next().map(item => item.to_string()).unwrap_or_default();
            pub def rest(): Rust[Vec<T>] = items.iter().skip(take(at)).cloned().collect();
        }
    }
    let items = ['a', 'b', 'c', 'd', 'e'];
    let cursor = Cursor::<char, 2>::new(&items);
    let first = cursor.next();
    assert_eq!((cursor.show(), cursor.rest(), first), ("c".into(), vec!['e'], Some(&'a')));
}

#[test]
fn methods_call_each_other_and_private_functions() {
    rt::class! {
        class Memo() {
            val known = new Ref(HashMap::<i64, i64>::new());
            val calls = new Ref(0);
            def twice[T](x: T, f: T => T) = f(f(x));
            pub def fib(n: Int): Int = if (n < 2) n else cached(n);
            def cached(n: Int): Int = known.get(&n).copied().unwrap_or_else(() => {
                calls := !calls + 1;
                val value = fib(n - 1) + fib(n - 2);
                known.insert(n, value);
                value
            });
            fib(5);
            pub def calls() = twice(!calls, n => n * 10);
            pub def forget() = known.clear();
        }
    }
    let memo = Memo::new();
    assert_eq!((memo.calls(), memo.fib(80), memo.calls()), (400, 23_416_728_348_467_685, 7900));
    memo.forget();
    assert_eq!((memo.fib(2), memo.calls()), (1, 8000));
}

#[test]
fn results_share_the_objects_cells_and_outlive_it() {
    rt::class! {
        class Account(name: Rust[Twin]) {
            val (balance, voucher) = (new Ref(0), new Ref(5));
            pub def balance() = balance;
            pub def depositor() = (n: Int) => { balance := !balance + n; name.0.len() as Int };
            pub def scaled(by: Int)(n: Int)(extra: Int) = balance := !balance + by * n + extra;
            pub def close() = (!balance, () => take(voucher));
        }
    }
    let account = Account::new(Twin("ab"));
    let (balance, deposit, scaled) = (account.balance(), account.depositor(), account.scaled(10));
    assert_eq!(deposit.clone()(1), 2);
    let (then, redeem) = account.close();
    scaled(2)(3);
    assert_eq!((then, redeem(), balance.get(), trace()), (1, 5, 24, String::new()));
    drop(deposit);
    assert_eq!(trace(), "-ab");
}

#[test]
fn it_keeps_functions_aliases_and_owning_cells() {
    rt::class! {
        class Machine<T>(seed: Rust[T]) {
            val count = new Ref(0);
            val (alias, pair) = (count, (count, "pair"));
            def make() = { val own = new Ref(0); () => { own := !own + 1; !own } };
            val tick = make();
            val kept = new Ref(move new Ref(seed));
            val marker = new Ref[Rust[Noisy]](#Noisy("cycle"));
            val step = new Ref[(() => Int)^{self, count, marker}](() => 0);
            pub def arm() = step := () => { alias := !count + marker.0.len() as Int; !count };
            pub def run() = (!step)() + tick() + !pair.0;
            pub def exchange(new: Rust[T]): Rust[T] = take(swap(kept, new Ref(new)));
        }
    }
    let machine = Machine::new('a');
    assert_eq!(machine.run(), 1);
    machine.arm();
    assert_eq!((machine.run(), machine.exchange('b'), machine.exchange('c')), (12, 'a', 'b'));
    drop(machine);
    assert_eq!(trace(), "-cycle");
}

#[test]
fn a_callback_may_call_the_object_unless_that_cell_is_lent() {
    rt::class! {
        class Bus() {
            val (items, count) = (new Ref(Vec::<i64>::new()), new Ref(0));
            pub def add(n: Int) = items.push(n);
            pub def bump() = count := !count + 1;
            pub def each(visit: Rust[&dyn Fn(i64)]) = for (n in &items) visit(*n);
        }
    }
    let bus = Bus::new();
    bus.add(1);
    bus.each(&|_| bus.bump());
    assert!(panic_of(|| bus.each(&|n| bus.add(n))).message.contains("re-entered"));
    bus.add(2);
}

#[test]
fn a_macro_can_write_one() {
    macro_rules! counter {
        ($(#[$meta:meta])* $vis:vis $name:ident, $method:ident, $ty:ty) => {
            rt::class! {
                $(#[$meta])* $vis class $name(start: Rust[$ty]) {
                    val n = new Ref(start);
                    pub def $method(): Rust[$ty] = { n := !n + 1; !n };
                }
            }
        };
    }
    counter!(#[doc = "Bytes."] pub(crate) Bytes, next, u8);
    counter!(Wide, step, u64);
    assert_eq!((Bytes::new(1).next(), Wide::new(5).step()), (2, 6));
}

#[test]
fn only_one_that_never_kills_may_have_a_destructor() {
    rt::class! { class Gauge() { val level = new Ref("full"); pub def level() = !level; } }
    impl Drop for Gauge {
        fn drop(&mut self) {
            note(self.level());
        }
    }
    drop(Gauge::new());
    assert_eq!(trace(), "full");

    let program = "rt::class! { class Tank() { val c = new Ref(1); pub def get() = !c; pub def drain() = take(c); } }
        impl Drop for Tank { fn drop(&mut self) { self.get(); } }
        fn main() { Tank::new().drain(); }";
    let errors = Scratch::new("class-with-drop").write("src/main.rs", program).errors();
    assert!(errors[0].contains("KillsCannotImplementDrop"), "{errors:?}");
}

#[test]
fn it_derives_nothing() {
    let program = "rt::class! {
            #[cfg_attr(all(), derive(Clone))]
            class Tank() {
                val (read, kill) = { val c = new Ref(1); (() => !c, () => take(c)) };
                pub def get() = read();
                pub def drain() = kill();
            }
        }
        fn main() { let tank = Tank::new(); tank.clone().drain(); tank.get(); }";
    let errors = Scratch::new("class-with-derive").write("src/main.rs", program).errors();
    assert!(matches!(&errors[..], [only] if only.contains("cannot derive")), "{errors:?}");
}
