//! Where a use or a kill comes from. A latent kill keeps this, so that a message can point into the called function.

use crate::span::Span;
use once_cell::unsync::OnceCell;
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Read,
    Write,
    Free,
    Take,
    Move,
    /// On the owning cell.
    Swap,
    /// On the cell that a swap stores.
    SwapIn,
    Lend,
    /// On an arena.
    Allocate,
    Compare,
    Call,
}

/// The operation behind a use or a kill.
#[derive(Debug)]
pub struct Origin {
    pub action: Action,
    pub span: Span,
    /// The cell or the function, as the user wrote it.
    pub subject: Option<Rc<str>>,
    /// The operation inside a called function.
    pub inner: Option<Rc<Origin>>,
    /// The name that a moved cell was given.
    pub heir: OnceCell<Rc<str>>,
    /// Whether a kill is in a branch or a loop that has ended, here or in the called function.
    pub skippable: Cell<bool>,
}

impl Origin {
    pub fn new(action: Action, span: Span, subject: Option<Rc<str>>) -> Rc<Origin> {
        Rc::new(Origin { action, span, subject, inner: None, heir: OnceCell::new(), skippable: Cell::new(false) })
    }

    /// This call, as the origin of a kill that the called function has from `latent`.
    pub fn around(&self, latent: Option<&Rc<Origin>>) -> Rc<Origin> {
        let inner = latent.map(|origin| origin.inner.as_ref().unwrap_or(origin).clone());
        let skippable = Cell::new(latent.is_some_and(|origin| origin.skippable.get()));
        Rc::new(Origin { inner, skippable, subject: self.subject.clone(), heir: OnceCell::new(), ..*self })
    }

    /// The `free`, `take`, `move` or `swap` itself, where it is known.
    pub fn innermost(&self) -> &Origin {
        self.inner.as_deref().unwrap_or(self)
    }
}
