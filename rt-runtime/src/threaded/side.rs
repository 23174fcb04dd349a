//! Which side of which `par` a thread is running, and which other sides may be running beside it.
//!
//! A side is known by its *path* of left and right turns from the outermost code, and by the *time* at which its `par`
//! began. Time is a count that goes up after each `par`, and passes down into sides and back from them. So a side can
//! tell from its own ancestors alone whether another is over, waits for it, or may be running.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

/// A `par` inside this many others runs in turn, as a part of the side around it.
pub const MAX_DEPTH: usize = 20;

/// How many copies there are of what threads would contend for.
pub const SHARDS: usize = 16;

const TIME_BITS: u32 = 37;
const DEPTH_SHIFT: u32 = TIME_BITS + MAX_DEPTH as u32;

/// In 62 bits: a depth, a path whose first turn is the highest bit, and a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SideId(pub u64);

impl SideId {
    /// The outermost code, which waits for every side.
    pub const ROOT: SideId = SideId(0);

    #[inline]
    fn depth(self) -> usize {
        (self.0 >> DEPTH_SHIFT) as usize
    }

    fn path(self) -> u64 {
        (self.0 >> TIME_BITS) % (1 << MAX_DEPTH)
    }

    fn time(self) -> u64 {
        self.0 % (1 << TIME_BITS)
    }

    fn child(self, is_right: bool, time: u64) -> SideId {
        let path = self.path() | u64::from(is_right) << (MAX_DEPTH - 1 - self.depth());
        SideId((self.depth() as u64 + 1) << DEPTH_SHIFT | path << TIME_BITS | time)
    }
}

#[derive(Clone, Copy)]
pub struct Side {
    /// The same for all the sides of one thread's outermost code. It is 0 until that needs one.
    tree: u64,
    id: SideId,
    /// Later than all that has ended in this side.
    now: u64,
    /// The `par`s that it is in, outermost first, each known by its left side.
    pars: [SideId; MAX_DEPTH],
}

thread_local! {
    static CURRENT: Cell<Side> = const { Cell::new(Side::NONE) };
}

/// The tree and the id of this thread's side.
#[inline]
pub fn current() -> (u64, SideId) {
    CURRENT.with(|side| (side.get().tree, side.get().id))
}

/// Likewise, with a tree that is not 0.
#[inline]
pub fn rooted() -> (u64, SideId) {
    if current().0 == 0 {
        start_tree();
    }
    current()
}

#[cold]
fn start_tree() {
    static TREES: AtomicU64 = AtomicU64::new(1);
    CURRENT.set(Side { tree: TREES.fetch_add(1, Ordering::Relaxed), ..Side::NONE });
}

/// Whether this thread runs a part of the `par` with this left side.
#[inline]
pub fn is_inside(par: SideId) -> bool {
    CURRENT.with(|side| side.get().pars.get(par.depth().wrapping_sub(1)) == Some(&par))
}

/// The `par` that has this thread on one side and `other` on the other. Without one, `other` is over or is waiting.
pub fn parted_from(other: SideId) -> Option<SideId> {
    let Side { id, pars, .. } = CURRENT.get();
    let common = (id.path() ^ other.path()).leading_zeros() as usize - (u64::BITS as usize - MAX_DEPTH);
    let par = *pars.get(common).filter(|_| common < id.depth().min(other.depth()))?;
    (other.time() >= par.time()).then_some(par)
}

/// Sides that are likely to run at once have different ones.
pub fn shard() -> usize {
    (current().1.path() % 17) as usize % SHARDS
}

impl Side {
    const NONE: Side = Side { tree: 0, id: SideId::ROOT, now: 0, pars: [SideId::ROOT; MAX_DEPTH] };

    /// This thread's side, if it is in fewer `par`s than `limit` and has time left for another.
    #[inline]
    pub fn that_can_fork(limit: usize) -> Option<Side> {
        (rooted().1.depth() < limit.min(MAX_DEPTH)).then(|| CURRENT.get()).filter(|side| side.now < 1 << TIME_BITS)
    }

    /// Runs one side of this side's next `par`, and gives the time at its end. `code` must not unwind.
    pub fn run_child<T>(&self, is_right: bool, code: impl FnOnce() -> T) -> (T, u64) {
        let mut child = Side { id: self.id.child(is_right, self.now), ..*self };
        child.pars[self.id.depth()] = self.id.child(false, self.now);
        let outer = CURRENT.replace(child);
        let value = code();
        (value, CURRENT.replace(outer).now)
    }

    /// Waits for both sides, which `both` runs without unwinding. Other work that a pool gives this thread meanwhile
    /// must not pass for this side.
    pub fn wait_for<A, B>(&self, both: impl FnOnce() -> ((A, u64), (B, u64))) -> (A, B) {
        CURRENT.set(Side::NONE);
        let ((left, left_end), (right, right_end)) = both();
        CURRENT.set(Side { now: (self.now + 1).max(left_end).max(right_end), ..*self });
        (left, right)
    }
}
