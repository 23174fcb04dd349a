//! The names in scope in one namespace.
//!
//! A hash table whose buckets are chained through a stack, newest first: that is also the order of shadowing, and
//! leaving a scope only unlinks the top. In a debug build, which is how macros run, it is much faster than `HashMap`.

use crate::syntax::ast::{BindingId, Name};
use std::collections::BTreeSet;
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
    hash: usize,
    /// The next entry of its bucket.
    older: Option<usize>,
}

#[derive(Default)]
pub struct Scope {
    /// Oldest first.
    pub entries: Vec<Entry>,
    /// The newest entry of each bucket. There are at least as many buckets as entries.
    buckets: Vec<Option<usize>>,
}

impl Scope {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn push(&mut self, text: &Rc<str>, context: Option<u32>, binding: BindingId) {
        let index = self.entries.len();
        if index == self.buckets.len() {
            self.grow();
        }
        let hash = hash(text);
        let older = self.bucket(hash).replace(index);
        self.entries.push(Entry { text: text.clone(), context, binding, hidden: false, mentioned: false, hash, older });
    }

    fn grow(&mut self) {
        self.buckets = vec![None; (4 * self.entries.len()).max(32)];
        for index in 0..self.entries.len() {
            self.entries[index].older = self.bucket(self.entries[index].hash).replace(index);
        }
    }

    fn bucket(&mut self, hash: usize) -> &mut Option<usize> {
        let index = hash % self.buckets.len();
        &mut self.buckets[index]
    }

    pub fn truncate(&mut self, len: usize) {
        while self.entries.len() > len
            && let Some(entry) = self.entries.pop()
        {
            *self.bucket(entry.hash) = entry.older;
        }
    }

    /// The index of the entry that `name` means.
    pub fn find(&self, name: &Name) -> Option<usize> {
        self.newest(&name.text, |entry| !entry.hidden && entry.context.is_none_or(|context| context == name.context))
    }

    /// The newest entry that is spelt so, whether or not it can be mentioned.
    pub fn spelt(&self, text: &str) -> Option<&Entry> {
        self.newest(text, |_| true).map(|index| &self.entries[index])
    }

    fn newest(&self, text: &str, accept: impl Fn(&Entry) -> bool) -> Option<usize> {
        let hash = hash(text);
        let mut next = self.buckets[hash.checked_rem(self.buckets.len())?];
        while let Some(index) = next {
            let entry = &self.entries[index];
            if entry.hash == hash && *entry.text == *text && accept(entry) {
                break;
            }
            next = entry.older;
        }
        next
    }

    /// The entries that no other shadows.
    pub fn visible(&self) -> Vec<Entry> {
        let mut seen = BTreeSet::new();
        self.entries.iter().rev().filter(|entry| seen.insert(entry.text.clone())).cloned().collect()
    }
}

/// FNV-1a.
fn hash(text: &str) -> usize {
    let (mut hash, mut rest) = (0x811c_9dc5_u32, text.as_bytes());
    while let [byte, more @ ..] = rest {
        (hash, rest) = ((hash ^ *byte as u32).wrapping_mul(0x0100_0193), more);
    }
    hash as usize
}
