//! The text of a block's statements.

use super::list;

/// Each `let` nests a scope in the debug information, and a few thousand of those overflow rustc's stack. So a long
/// block declares this many variables in one `let`, and assigns them afterwards.
const BATCH: usize = 100;

pub struct Statements {
    text: String,
    is_long: bool,
    /// Variables that are still to be declared, and the statements that must follow that.
    undeclared: Vec<String>,
    waiting: String,
}

impl Statements {
    pub fn new(count: usize) -> Self {
        Statements { text: String::new(), is_long: count > BATCH, undeclared: Vec::new(), waiting: String::new() }
    }

    pub fn push(&mut self, statement: &str) {
        self.waiting += statement;
    }

    /// Binds one name, or takes a tuple apart into several.
    pub fn bind(&mut self, names: &[String], value: &str) {
        let keyword = if self.is_long { "" } else { "let " };
        self.waiting += &match names {
            [name] => format!("{keyword}{name} = {value};"),
            _ => format!("{keyword}({}) = {value};", list(names)),
        };
        if self.is_long {
            self.undeclared.extend_from_slice(names);
        }
        if self.undeclared.len() >= BATCH {
            self.end_batch();
        }
    }

    /// Variables bound after this are dropped before whatever the statements so far have declared.
    pub fn end_batch(&mut self) {
        if !self.undeclared.is_empty() {
            self.text += &format!("let ({});", list(self.undeclared.drain(..)));
        }
        self.text += &std::mem::take(&mut self.waiting);
    }

    pub fn into_text(mut self) -> String {
        self.end_batch();
        self.text
    }
}
