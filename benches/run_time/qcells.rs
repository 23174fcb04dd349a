//! The kind of `qcell` that fits state which outlives a function and stays on its thread.
//!
//! A `TLCell` is checked by its type alone, so an access costs nothing. In return, whatever touches one must be passed
//! the owner. A thread has one owner at a time, and each contestant makes its own before its loop.

use qcell::{TLCell, TLCellOwner};
use std::rc::Rc;

pub struct Marker;

pub type Owner = TLCellOwner<Marker>;

pub type Shared<T> = Rc<TLCell<Marker, T>>;

pub fn shared<T>(content: T) -> Shared<T> {
    Rc::new(TLCell::new(content))
}
