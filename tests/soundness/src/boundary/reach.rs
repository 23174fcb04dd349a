//! The cells that a value keeps alive in the interpreter.

use rt_core::interpret::{Location, Machine, State, Value};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Through parts, captures and the contents of live cells.
pub fn reach<'p>(machine: &Machine<'p>, value: &Value<'p>) -> BTreeSet<Location> {
    let (mut pending, mut cells, mut functions) = (vec![value.clone()], BTreeSet::new(), BTreeSet::new());
    while let Some(value) = pending.pop() {
        match value {
            Value::Tuple(_) | Value::Data(_) => pending.extend_from_slice(value.parts()),
            Value::Function(function) if functions.insert(Rc::as_ptr(&function)) => {
                pending.extend(function.captures().into_iter().map(|(_, captured)| captured));
            }
            Value::Cell(location) if cells.insert(location) => {
                if let State::Live(content) = &machine.store().cells()[location.0].state {
                    pending.push(content.clone());
                }
            }
            _ => {}
        }
    }
    cells
}
