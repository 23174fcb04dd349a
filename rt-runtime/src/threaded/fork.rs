//! `par`.

use super::side::Side;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Both sides run, whichever panics. If both do, the first panic goes on.
#[inline]
pub fn par<A: Send, B: Send>(left: impl FnOnce() -> A + Send, right: impl FnOnce() -> B + Send) -> (A, B) {
    let (left, right) = (|| catch_unwind(AssertUnwindSafe(left)), || catch_unwind(AssertUnwindSafe(right)));
    let ends = match Side::that_can_fork(threads::depth_limit()) {
        Some(side) => side.wait_for(|| threads::join(|| side.run_child(false, left), || side.run_child(true, right))),
        None => (left(), right()),
    };
    match ends {
        (Ok(left), Ok(right)) => (left, right),
        (Err(panic), _) | (_, Err(panic)) => resume_unwind(panic),
    }
}

#[cfg(feature = "rayon")]
mod threads {
    pub use rayon_core::join;

    pub fn depth_limit() -> usize {
        usize::MAX
    }
}

#[cfg(not(feature = "rayon"))]
mod threads {
    use std::sync::LazyLock;
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
    use std::thread;

    /// As much as a main thread usually has, so that either side can recurse as deeply as its caller.
    const STACK_SIZE: usize = 8 << 20;
    /// A `par` is worth a thread until there are 2 to this power of sides for each core.
    const SPARE_LEVELS: usize = 5;

    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    /// How many `par`s have both sides running.
    static FORKS: AtomicUsize = AtomicUsize::new(0);

    #[inline]
    pub fn depth_limit() -> usize {
        CORES.ilog2() as usize + SPARE_LEVELS
    }

    /// Neither side may unwind.
    pub fn join<A, B: Send>(left: impl FnOnce() -> A, right: impl FnOnce() -> B + Send) -> (A, B) {
        if FORKS.fetch_update(Relaxed, Relaxed, |forks| (forks + 1 < *CORES).then_some(forks + 1)).is_err() {
            return (left(), right());
        }
        // The side that ends first frees a core for the other.
        let has_one_ended = AtomicBool::new(false);
        let end = || _ = FORKS.fetch_sub(usize::from(!has_one_ended.swap(true, Relaxed)), Relaxed);
        let (mut right, mut right_value) = (Some(right), None);
        let left_value = thread::scope(|scope| {
            let side = || (right_value = right.take().map(|right| right()), end());
            // If the system has no thread to give, the side is still there afterwards.
            let _ = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, side);
            (left(), end()).0
        });
        (left_value, right_value.or_else(|| right.map(|right| right())).expect("the side has run, or runs now"))
    }
}
