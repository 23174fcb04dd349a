// What the generated programs call. It is part of each scratch crate, and of each failing program that is shown.

use std::cell::Cell;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};
use std::{process, thread, time::Duration};

thread_local! {
    static MADE: Cell<u32> = const { Cell::new(0) };
    static CLONED: Cell<u32> = const { Cell::new(0) };
    static STUMBLED: Cell<bool> = const { Cell::new(false) };
}

fn next(counter: &Cell<u32>) -> u32 {
    counter.replace(counter.get() + 1) + 1
}

macro_rules! resource {
    ($name:ident) => {
        /// A clone has the same `id`, and a `copy` of its own.
        pub struct $name {
            id: u32,
            copy: u32,
        }

        impl $name {
            pub fn new() -> $name {
                let new = $name { id: MADE.with(next), copy: 0 };
                println!("new {new:?}");
                new
            }
        }

        impl Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.id)
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                println!("drop {self:?} {}", self.copy);
            }
        }
    };
}
resource!(Token);
resource!(Ticket);

impl Clone for Ticket {
    fn clone(&self) -> Ticket {
        let clone = Ticket { id: self.id, copy: CLONED.with(next) };
        println!("clone {self:?} {}", clone.copy);
        clone
    }
}

pub fn look(value: &impl Debug) {
    println!("see {value:?}");
}

pub fn stumble() {
    if !STUMBLED.replace(!STUMBLED.get()) {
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
        println!("panic: {}", if is_arithmetic { "arithmetic" } else { message });
    }));
    thread::spawn(|| {
        thread::sleep(Duration::from_secs(5));
        eprintln!("it does not end");
        process::exit(1);
    });
    attempt(program);
}
