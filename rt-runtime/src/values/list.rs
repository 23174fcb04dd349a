//! `List`, which is Rust's `Vec`. As with [`Cell`], the operands come before the cell that they are for.

use super::Cell;

#[inline]
pub fn new<T, const N: usize>(elements: [T; N]) -> Vec<T> {
    elements.into()
}

#[inline]
pub fn map<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

#[inline]
pub fn copy<T, U>(list: &[T], copy: impl FnMut(&T) -> U) -> Vec<U> {
    copy_each(list, copy).collect()
}

#[inline]
pub fn copy_each<T, U, F: FnMut(&T) -> U>(list: &[T], copy: F) -> std::iter::Map<std::slice::Iter<'_, T>, F> {
    list.iter().map(copy)
}

/// The elements that the cell's list has now. It may grow meanwhile, and must not change in any other way.
#[inline]
pub fn walk<T, F: FnMut(&T) -> T>(cell: &Cell<Vec<T>>, copy: F) -> Walk<'_, T, F> {
    Walk { cell, indices: 0..cell.read().len(), copy }
}

/// It has no destructor, so a `return` from its loop can move the cell.
pub struct Walk<'a, T, F> {
    cell: &'a Cell<Vec<T>>,
    indices: std::ops::Range<usize>,
    copy: F,
}

impl<T, F: FnMut(&T) -> T> Iterator for Walk<'_, T, F> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.indices.next().map(|index| (self.copy)(&self.cell.read()[index]))
    }
}

#[inline]
pub fn len<T>(list: &[T]) -> i64 {
    list.len() as i64
}

#[inline]
pub fn is_empty<T>(list: &[T]) -> bool {
    list.is_empty()
}

#[inline]
pub fn get<T>(list: &[T], index: i64, copy: impl FnOnce(&T) -> T) -> Option<T> {
    list.get(usize::try_from(index).ok()?).map(copy)
}

#[inline]
pub fn push<T>(element: T, cell: &Cell<Vec<T>>) {
    cell.lend().push(element);
}

#[inline]
pub fn pop<T>(cell: &Cell<Vec<T>>) -> Option<T> {
    cell.lend().pop()
}

/// The old element is dropped last, so its destructor finds the cell usable.
#[inline]
#[track_caller]
pub fn set_at<T>(index: i64, element: T, cell: &Cell<Vec<T>>) {
    let index = checked(index, cell);
    let old = std::mem::replace(&mut cell.lend()[index], element);
    drop(old);
}

#[inline]
#[track_caller]
pub fn remove_at<T>(index: i64, cell: &Cell<Vec<T>>) -> T {
    let index = checked(index, cell);
    cell.lend().remove(index)
}

#[inline]
pub fn clear<T>(cell: &Cell<Vec<T>>) {
    if std::mem::needs_drop::<T>() { Cell::set(Vec::new(), cell) } else { cell.lend().clear() }
}

#[inline]
#[track_caller]
fn checked<T>(index: i64, cell: &Cell<Vec<T>>) -> usize {
    let len = cell.read().len();
    let Some(index) = usize::try_from(index).ok().filter(|index| *index < len) else {
        panic!("index out of range: the length is {len}, and the index is {index}")
    };
    index
}

/// `cell := !cell + suffix` on a `Str`, in place.
#[inline]
pub fn append(suffix: &str, cell: &Cell<String>) {
    cell.lend().push_str(suffix);
}
