//! What the tests share.

mod panics;
mod scratch;
mod trace;

pub use panics::panic_of;
pub use scratch::{CHECKOUT, Outcome, Scratch};
pub use trace::{Noisy, Twin, note, trace};

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Polls until the future is ready.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return value;
        }
    }
}

/// Gives `value` the second time that it is polled.
pub async fn later<T>(value: T) -> T {
    let mut polled = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut polled, true) { Poll::Ready(()) } else { Poll::Pending }).await;
    value
}

/// The value of a snippet, which must be the same in the general layout.
macro_rules! in_both_layouts {
    ($($body:tt)*) => {{
        let (best, general) = (rt::rt! { $($body)* }, rt::__general! { $($body)* });
        assert_eq!(best, general);
        best
    }};
}
pub(crate) use in_both_layouts;
