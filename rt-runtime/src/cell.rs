//! A cell is its content and a tag, wherever it lives: on the stack, inside its only owner, or behind a count.
//!
//! A `RefCell<Option<T>>` would do, but it tests two words at each access, and so loses to a plain `RefCell`. Here one
//! test of the tag says both that the cell is alive and that it is not lent. That takes `unsafe`.

#![allow(unsafe_code, reason = "see above")]

use std::cell::UnsafeCell;
use std::ops::{Deref, DerefMut};

/// A tag below [`TOO_MANY`] counts the [`Reader`]s.
const IDLE: u32 = 0;
const TOO_MANY: u32 = LENT - 1;
/// There is one [`Loan`], and no reader.
const LENT: u32 = DEAD - 1;
const DEAD: u32 = u32::MAX;

pub struct Cell<T> {
    tag: std::cell::Cell<u32>,
    /// `Some` unless the tag is [`DEAD`]. Only readers, a loan, [`Cell::fill`] and [`Cell::kill`] look at it.
    content: UnsafeCell<Option<T>>,
}

impl<T> Cell<T> {
    #[inline]
    pub fn new(content: T) -> Self {
        Cell { tag: IDLE.into(), content: Some(content).into() }
    }

    /// Without a content it is dead.
    pub(crate) fn unclaimed(content: Option<T>) -> Self {
        Cell { tag: if content.is_some() { IDLE } else { DEAD }.into(), content: content.into() }
    }

    /// # Safety
    ///
    /// The cell must be alive, and nothing may write or kill it while the reference lasts.
    #[inline]
    pub(crate) unsafe fn peek(&self) -> &T {
        // SAFETY: a live cell has its content.
        unsafe { (*self.content.get()).as_ref().unwrap_unchecked() }
    }

    #[inline]
    pub(crate) fn try_read(&self) -> Option<Reader<'_, T>> {
        (self.tag.get() < TOO_MANY).then(|| {
            self.tag.set(self.tag.get() + 1);
            Reader(self)
        })
    }

    #[inline]
    pub fn read(&self) -> Reader<'_, T> {
        self.try_read().unwrap_or_else(|| refuse(self.tag.get()))
    }

    #[inline]
    pub fn lend(&self) -> Loan<'_, T> {
        self.claim(LENT);
        Loan(self)
    }

    /// Brings a dead cell to life with the content of another.
    #[inline]
    pub(crate) fn fill(&self, with: Self) {
        assert!(self.tag.get() == DEAD, "rt: filled a live cell; this is a bug in rt");
        let content = with.take();
        // SAFETY: the cell is dead, so nothing refers to its content, which is `None` and needs no drop.
        unsafe { self.content.get().write(Some(content)) };
        self.tag.set(IDLE);
    }

    /// Its identity.
    #[inline]
    pub fn address(&self) -> *const () {
        std::ptr::from_ref(self).cast()
    }

    /// Kills the cell. `None` if it was dead already.
    #[inline]
    pub(crate) fn kill(&self) -> Option<T> {
        if self.tag.get() == DEAD {
            return None;
        }
        self.claim(DEAD);
        // SAFETY: the cell was idle, so nothing refers to its content.
        unsafe { (*self.content.get()).take() }
    }

    #[inline]
    fn claim(&self, tag: u32) {
        if self.tag.get() != IDLE {
            refuse(self.tag.get());
        }
        self.tag.set(tag);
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
        std::mem::replace(&mut cell.lend(), content)
    }

    /// The old content is dropped last, so its destructor finds the cell usable.
    #[inline]
    pub fn set(content: T, cell: &Self) {
        drop(Cell::replace(content, cell));
    }

    #[inline]
    pub fn take(&self) -> T {
        self.kill().unwrap_or_else(|| refuse(DEAD))
    }

    #[inline]
    pub fn free(&self) {
        drop(self.kill());
    }
}

/// While one lasts, its cell is alive and is not lent.
pub struct Reader<'a, T>(&'a Cell<T>);

impl<T> Deref for Reader<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the tag counts this reader, so the content is there and nothing can write it.
        unsafe { self.0.peek() }
    }
}

impl<T> Drop for Reader<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.0.tag.set(self.0.tag.get() - 1);
    }
}

/// While it lasts, its cell is alive and nothing else can touch that.
pub struct Loan<'a, T>(&'a Cell<T>);

impl<T> Deref for Loan<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the tag is `LENT`, so the content is there and only this loan reaches it.
        unsafe { self.0.peek() }
    }
}

impl<T> DerefMut for Loan<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as for `deref`, and the loan itself is borrowed mutably.
        unsafe { (*self.0.content.get()).as_mut().unwrap_unchecked() }
    }
}

impl<T> Drop for Loan<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.0.tag.set(IDLE);
    }
}

#[cold]
fn refuse(tag: u32) -> ! {
    match tag {
        DEAD => panic!("rt: touched a dead cell; this is a bug in rt"),
        _ => panic!("rt: re-entered a snippet, and touched a cell that is lent to Rust"),
    }
}
