// What the generated programs call. It is part of each scratch crate, and of each failing program that is shown.

use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::{process, thread, time::Duration};

static MADE: AtomicU32 = AtomicU32::new(0);
static CLONED: AtomicU32 = AtomicU32::new(0);
static STUMBLED: AtomicBool = AtomicBool::new(false);

fn next(counter: &AtomicU32) -> u32 {
    counter.fetch_add(1, Relaxed) + 1
}

macro_rules! resource {
    ($name:ident) => {
        /// A clone has the same `id`, and a `copy` of its own.
        pub struct $name {
            id: u32,
            copy: u32,
            pub mark: i64,
        }

        impl $name {
            pub fn new() -> $name {
                let new = $name { id: next(&MADE), copy: 0, mark: 0 };
                println!("new {new:?}");
                new
            }

            fn label(&self) -> String {
                format!("{}({})", stringify!($name), self.id)
            }

            pub fn peek(&self) -> i64 {
                look(self);
                self.mark
            }

            pub fn survey(&self, visitor: impl FnOnce(i64) -> i64) -> i64 {
                visitor(self.mark)
            }

            pub fn spend(self) -> i64 {
                self.peek()
            }

            pub fn bump(&mut self, step: i64) {
                self.mark = self.mark.wrapping_add(step);
            }

            pub fn visit(&mut self, visitor: impl FnOnce(i64) -> i64) {
                self.mark = visitor(self.mark);
            }

            pub fn trade(&mut self, other: &mut $name) {
                std::mem::swap(self, other);
            }
        }

        impl IntoIterator for &$name {
            type Item = i64;
            type IntoIter = std::ops::Range<i64>;

            fn into_iter(self) -> Self::IntoIter {
                1..3
            }
        }

        impl Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&self.label())?;
                if self.mark == 0 { Ok(()) } else { write!(f, "{:+}", self.mark) }
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                println!("drop {} {}", self.label(), self.copy);
            }
        }
    };
}
resource!(Token);
resource!(Ticket);

impl Clone for Ticket {
    fn clone(&self) -> Ticket {
        let clone = Ticket { id: self.id, copy: next(&CLONED), mark: self.mark };
        println!("clone {} {}", self.label(), clone.copy);
        clone
    }
}

pub fn look(value: &impl Debug) {
    println!("see {value:?}");
}

pub fn glance<T>(_: &T) {}

pub fn compare(one: &impl Debug, other: &impl Debug) {
    look(one);
    look(other);
}

pub fn pass<T>(value: T) -> T {
    value
}

pub fn apply<T, R>(argument: T, function: impl FnOnce(T) -> R) -> R {
    function(argument)
}

pub fn twice(function: impl Fn(i64) -> i64) -> i64 {
    function(function(1))
}

pub fn halve(number: i64) -> Option<i64> {
    (number % 2 == 0).then_some(number / 2)
}

pub fn tickets(count: i64) -> impl Iterator<Item = Ticket> {
    (0..count).map(|_| Ticket::new())
}

pub fn stumble() {
    if !STUMBLED.fetch_xor(true, Relaxed) {
        panic!("planned");
    }
}

pub fn attempt<R>(work: impl FnOnce() -> R) {
    drop(panic::catch_unwind(AssertUnwindSafe(work)));
}

/// Runs a program, with its panics among its other lines.
pub fn observe(program: fn()) {
    panic::set_hook(Box::new(|info| {
        let payload = info.payload();
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        let message = message.unwrap_or_default();
        let is_arithmetic = message.contains("overflow") || message.contains("zero");
        let message = if message.starts_with("index out of range") { "index out of range" } else { message };
        println!("panic: {}", if is_arithmetic { "arithmetic" } else { message });
    }));
    thread::spawn(|| {
        thread::sleep(Duration::from_secs(5));
        eprintln!("it does not end");
        process::exit(1);
    });
    attempt(program);
}
