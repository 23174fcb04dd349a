//! The Rust code around a snippet.

use crate::support::{Noisy, block_on, later};
use rt::rt;

#[test]
fn in_a_generic_function_without_clone() {
    fn swap_in<T: 'static>(first: T) -> impl Fn(T) -> T {
        rt! {
            val holder = new Ref(move new Ref[Rust[T]](#first));
            def replace(next: Rust[T]) = take(swap(holder, new Ref(next)));
            replace
        }
    }
    assert_eq!(swap_in(Noisy("a"))(Noisy("b")), Noisy("a"));
    assert_eq!(swap_in(1u8)(2), 1);
}

#[test]
fn in_a_generic_function_with_clone_and_a_constant() {
    fn repeat<T: Clone + 'static, const N: usize>(value: T) -> Vec<T> {
        rt! {
            val (item, all) = (new Ref[Rust[T]](#value), new Ref[Rust[Vec<T>]](#(Vec::new())));
            def fill(n: Int): Unit = if (n < #(N as i64)) {
                val copy = !item;
                rust(all, copy) { all.push(copy) };
                fill(n + 1)
            };
            fill(0);
            take(all)
        }
    }
    assert_eq!(repeat::<_, 2>('x'), ['x', 'x']);
}

#[test]
fn in_a_function_that_takes_a_borrowing_closure() {
    fn sum_to(n: i64, term: impl Fn(i64) -> i64) -> i64 {
        rt! { def sum(n: Int): Int = if (n == 0) 0 else (rust(n) { term(n) }: Int) + sum(n - 1); sum(#n) }
    }
    let weights = [0, 1, 10, 100];
    assert_eq!(sum_to(3, |n| weights[n as usize]), 111);
}

#[test]
fn in_a_method() {
    #[derive(Clone, Debug, PartialEq)]
    struct Meter {
        reading: i64,
    }
    impl Meter {
        const STEP: i64 = 2;

        fn advanced(&self) -> Self {
            rt! {
                def next(): Rust[Self] = #(Self { reading: self.reading + Self::STEP });
                next()
            }
        }

        fn reset(&mut self) -> i64 {
            rt! { val old = #(self.reading); rust { self.reading = 0 }; old }
        }

        fn into_cell(self) -> rt::Handle<Self> {
            rt! { new Ref[Rust[Self]](#self) }
        }
    }
    let mut meter = Meter { reading: 1 }.advanced();
    assert_eq!(meter.reset(), 3);
    assert_eq!(meter.into_cell().get(), Meter { reading: 0 });
}

#[test]
fn in_an_async_function() {
    async fn total(rounds: i64) -> Result<i64, std::num::ParseIntError> {
        Ok(rt! {
            val (sum, i) = (new Ref(0), new Ref(0));
            val add = (n: Int) => sum := !sum + n;
            while (!i < #rounds) { add(#(later("5").await.parse::<i64>()?)); i := !i + 1 }
            rust(sum) { *sum += later(100).await };
            take(sum)
        })
    }
    assert_eq!(block_on(total(3)), Ok(115));
}

#[test]
fn a_future_is_send_if_no_cell_is_alive_at_an_await() {
    fn spawn(future: impl Future<Output = i64> + Send + 'static) -> i64 {
        std::thread::spawn(|| block_on(future)).join().unwrap()
    }
    let future = async {
        let start = later(1).await;
        let next = rt! { val cell = new Ref(#start); cell := !cell + 1; take(cell) };
        later(next).await
    };
    assert_eq!(spawn(future), 2);
}

#[test]
fn wherever_an_expression_or_a_statement_may_stand() {
    static LAZY: std::sync::LazyLock<i64> = std::sync::LazyLock::new(|| rt! { take(new Ref(4)) });
    rt! { val unused = 1; }
    rt!(val unused = 1;);
    let in_condition = if rt! { 1 < 2 } { rt![1] + 1 } else { 0 };
    let in_match = match rt! { (1, "a") } {
        (1, text) => text.len() + rt! { "bc" }.len(),
        _ => 0,
    };
    assert_eq!((in_condition, in_match, *LAZY), (2, 3, 4));
}

#[test]
fn on_many_threads_at_once() {
    let run = |n: i64| move || rt! { val a = new Ref(#n); val b = new Ref(0); take(if (true) a else b) };
    let threads: Vec<_> = (0..4).map(|n| std::thread::spawn(run(n))).collect();
    assert_eq!(threads.into_iter().map(|thread| thread.join().unwrap()).sum::<i64>(), 6);
}
