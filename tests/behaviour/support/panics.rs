//! Catches a panic with its place.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

pub struct Panic {
    pub message: String,
    pub file: String,
    pub line: u32,
}

thread_local! {
    static LAST_PLACE: Cell<(String, u32)> = const { Cell::new((String::new(), 0)) };
}

#[track_caller]
pub fn panic_of<T>(action: impl FnOnce() -> T) -> Panic {
    static HOOK: Once = Once::new();
    HOOK.call_once(record_places);
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(action)) else { panic!("expected a panic") };
    let message = payload.downcast_ref::<&str>().map(|text| text.to_string());
    let message = message.or_else(|| payload.downcast_ref::<String>().cloned()).expect("a panic has a message");
    let (file, line) = LAST_PLACE.take();
    Panic { message, file, line }
}

fn record_places() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if let Some(place) = panic.location() {
            LAST_PLACE.set((place.file().into(), place.line()));
        }
        report(panic);
    }));
}
