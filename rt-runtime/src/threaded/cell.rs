//! A cell that the sides of a `par` may reach: an ordinary one, and a *claim* that says who may touch it.
//!
//! A side keeps its claim from one access to the next, so only the first takes an atomic exchange, and sides that read
//! one cell write nothing that they share. Nobody gives a claim back: it lapses when its `par` ends. To meet a claim
//! from the other side of a `par` is a panic, unless both only read.

#![allow(unsafe_code, reason = "a lock at each access would make two threads slower than one")]

use super::side::{self, SideId};
use crate::cell::{self, Loan};
use crate::handle::{Handle, handle};
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering};

/// The two highest bits of a claim. The others are a [`SideId`].
const MODE: u64 = 3 << 62;
/// That side alone touches the tag and the content.
const WRITING: u64 = 0;
/// The cell is alive and is not lent. That side alone touches the tag, to count its readers, and nobody writes.
const READING: u64 = 1 << 62;
/// Likewise, but all in that `par` read, without counting. Only readers from before touch the tag.
const SHARED: u64 = 2 << 62;
/// That side is finding out whether it can read.
const OPENING: u64 = 3 << 62;

pub struct Cell<T> {
    claim: AtomicU64,
    /// The sides of other trees have the same ids, and no access.
    tree: u64,
    /// Only if `T` is `Sync`.
    is_shareable: bool,
    inner: cell::Cell<T>,
}

// SAFETY: every access to `inner` follows a claim. A side takes one over only from a side that has ended or that waits
// for it, and the `par` orders the two. So one thread at a time has the content, unless the claim is `SHARED`, which
// needs `T: Sync`. A reader or a loan must end within the side that began it. It is not `Send`, and
// expansions, which are the only users of this type, keep it in a local variable.
unsafe impl<T: Send> Sync for Cell<T> {}

impl<T> Cell<T> {
    fn around(inner: cell::Cell<T>, is_shareable: bool) -> Self {
        let (tree, id) = side::rooted();
        Cell { claim: AtomicU64::new(WRITING | id.0), tree, is_shareable, inner }
    }

    /// One that no two sides read at once.
    #[inline]
    pub fn new(content: T) -> Self {
        Cell::around(cell::Cell::new(content), false)
    }

    /// One that no side has a claim on. Without a content it is dead.
    pub(crate) fn unclaimed(content: Option<T>) -> Self
    where
        T: Sync,
    {
        Cell { claim: AtomicU64::new(WRITING | SideId::ROOT.0), ..Cell::around(cell::Cell::unclaimed(content), true) }
    }

    #[inline]
    fn claim(&self) -> (u64, SideId) {
        let (tree, id) = side::current();
        if tree != self.tree {
            refuse("rt: touched a cell of a snippet with `par` on another thread");
        }
        (self.claim.load(Ordering::Acquire), id)
    }

    fn exchange(&self, old: u64, new: u64) -> bool {
        self.claim.compare_exchange(old, new, Ordering::AcqRel, Ordering::Acquire).is_ok()
    }

    #[inline]
    fn own(&self) -> &cell::Cell<T> {
        let (claim, id) = self.claim();
        if claim != WRITING | id.0 {
            self.claim_to_write();
        }
        &self.inner
    }

    #[cold]
    fn claim_to_write(&self) {
        loop {
            let (claim, id) = self.claim();
            if rival(claim).is_some() {
                refuse(RACE);
            }
            if self.exchange(claim, WRITING | id.0) {
                return;
            }
        }
    }

    #[inline]
    pub fn read(&self) -> Reader<'_, T> {
        loop {
            let (claim, id) = self.claim();
            if claim & !READING == id.0 {
                return Reader { cell: &self.inner, _counted: Some(self.inner.read()) };
            }
            if claim & MODE == SHARED && side::is_inside(SideId(claim & !MODE)) {
                return Reader { cell: &self.inner, _counted: None };
            }
            self.try_claim_to_read(claim, id);
        }
    }

    #[cold]
    fn try_claim_to_read(&self, claim: u64, id: SideId) {
        match (rival(claim), claim & MODE) {
            _ if !self.is_shareable => self.claim_to_write(),
            (Some(_), WRITING) => refuse(RACE),
            (Some(_), OPENING) => std::thread::yield_now(),
            (Some(par), _) => _ = self.exchange(claim, SHARED | par.0),
            (None, _) if self.exchange(claim, OPENING | id.0) => {
                let mode = if self.inner.try_read().is_some() { READING } else { WRITING };
                self.claim.store(mode | id.0, Ordering::Release);
            }
            (None, _) => {}
        }
    }

    #[inline]
    pub fn lend(&self) -> Loan<'_, T> {
        self.own().lend()
    }

    #[inline]
    pub(crate) fn fill(&self, with: Self) {
        self.own().fill(with.inner);
    }

    #[inline]
    pub fn address(&self) -> *const () {
        self.inner.address()
    }

    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        T::clone(&self.read())
    }

    #[inline]
    pub fn replace(content: T, cell: &Self) -> T {
        cell::Cell::replace(content, cell.own())
    }

    #[inline]
    pub fn set(content: T, cell: &Self) {
        drop(Cell::replace(content, cell));
    }

    #[inline]
    pub fn take(&self) -> T {
        self.own().take()
    }

    #[inline]
    pub fn free(&self) {
        self.own().free();
    }

    /// Moves the content to a cell that is Rust's alone.
    pub fn into_handle(&self) -> Handle<T> {
        handle(cell::Cell::new(self.take()).into())
    }
}

#[inline]
pub fn shareable_cell<T: Sync>(content: T) -> Cell<T> {
    Cell::around(cell::Cell::new(content), true)
}

/// The `par` whose other side has, or shares, this claim.
fn rival(claim: u64) -> Option<SideId> {
    let holder = SideId(claim & !MODE);
    if claim & MODE == SHARED && side::is_inside(holder) { Some(holder) } else { side::parted_from(holder) }
}

pub struct Reader<'a, T> {
    cell: &'a cell::Cell<T>,
    _counted: Option<cell::Reader<'a, T>>,
}

impl<T> Deref for Reader<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the tag counts this reader, or the cell is `SHARED` until a `par` ends that outlasts the reader.
        unsafe { self.cell.peek() }
    }
}

const RACE: &str = "rt: both sides of a `par` touched a cell that one of them changes; this is a bug in rt";

#[cold]
fn refuse(message: &'static str) -> ! {
    std::panic::panic_any(message)
}
