//! The names in scope in one namespace, found in constant time however many there are.

use crate::syntax::ast::{BindingId, Name};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone)]
pub struct Entry {
    pub text: Rc<str>,
    /// The only macro expansion that can mention it, if it is hygienic.
    pub context: Option<u32>,
    pub binding: BindingId,
    /// A `def`'s name is hidden from its own signature.
    pub hidden: bool,
    pub mentioned: bool,
    shadows: Option<usize>,
}

#[derive(Default)]
pub struct Scope {
    /// Oldest first.
    pub entries: Vec<Entry>,
    newest: HashMap<Rc<str>, usize>,
}

impl Scope {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn push(&mut self, text: &Rc<str>, context: Option<u32>, binding: BindingId) {
        let shadows = self.newest.insert(text.clone(), self.entries.len());
        self.entries.push(Entry { text: text.clone(), context, binding, hidden: false, mentioned: false, shadows });
    }

    pub fn truncate(&mut self, len: usize) {
        while self.entries.len() > len
            && let Some(entry) = self.entries.pop()
        {
            match entry.shadows {
                Some(older) => self.newest.insert(entry.text, older),
                None => self.newest.remove(&entry.text),
            };
        }
    }

    /// The index of the entry that `name` means.
    pub fn find(&self, name: &Name) -> Option<usize> {
        let mut index = *self.newest.get(&name.text)?;
        loop {
            let entry = &self.entries[index];
            if !entry.hidden && entry.context.is_none_or(|context| context == name.context) {
                return Some(index);
            }
            index = entry.shadows?;
        }
    }

    /// The newest entry that is spelt so, whether or not it can be mentioned.
    pub fn spelt(&self, text: &str) -> Option<&Entry> {
        self.newest.get(text).map(|&index| &self.entries[index])
    }

    /// The entries that no other shadows, oldest first.
    pub fn visible(&self) -> impl Iterator<Item = &Entry> {
        let entries = self.entries.iter().enumerate();
        entries.filter(|(index, entry)| self.newest.get(&entry.text) == Some(index)).map(|(_, entry)| entry)
    }
}
