//! From the names that each function mentions to what it holds.

use crate::typed::{Capture, FunctionId, Ownership};
use std::mem;

/// The members of a group hold the same things. If they are native, their one Rust closure holds those for them.
pub fn spread(ownership: &mut Ownership, natives: &[FunctionId]) {
    for id in (0..ownership.functions.len() as u32).map(FunctionId) {
        let first = ownership.function(id).group.start;
        let mut captures =
            if first == id { spread_one(ownership, id) } else { ownership.function(first).captures.clone() };
        if first == id && natives.binary_search(&id).is_ok() {
            ownership.natives.insert(id, mem::replace(&mut captures, vec![Capture::Host(id)]));
        }
        ownership.functions[id.0 as usize].captures = captures;
    }
}

/// The group of whatever a function mentions started before it, and so has been spread already.
fn spread_one(ownership: &mut Ownership, id: FunctionId) -> Vec<Capture> {
    let mut captures = Vec::new();
    for capture in mem::take(&mut ownership.functions[id.0 as usize].captures) {
        if let Capture::Name(name) = capture
            && let Some(named) = ownership.built_at_mention(name, Some(id))
        {
            captures.extend_from_slice(&ownership.function(ownership.function(named).group.start).captures);
        } else {
            captures.push(capture);
        }
    }
    captures.sort_unstable();
    captures.dedup();
    captures
}
