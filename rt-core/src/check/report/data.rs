//! Mistakes with structs, enums, lists and arenas.

use super::words::{miscounted, type_error};
use crate::check::rules::{DataFault, View, subject};
use crate::check::types::Type;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::syntax::ast::Expr;
use crate::typed::{Data, DataKind};

/// A longer list of fields helps nobody.
const FIELDS_SHOWN: usize = 12;

impl View<'_> {
    pub(super) fn data_fault(&self, fault: &DataFault, span: Span) -> Diagnostic {
        let error = |message: String| type_error(span, message);
        match fault {
            DataFault::NotAStruct(name) => error(format!("`{name}` is not the name of a struct"))
                .help("write the name that follows `struct`, or a variant as in `Square(3)`"),
            DataFault::NotAnArena(ty) => not_an_arena(&format!("a `{}`", self.cx.show_shape(ty)), span),
            DataFault::NoField(data, name) => no_field(data, name, span),
            DataFault::MissingField(data, index) => {
                let field = &data.fields[*index];
                error(format!("the field `{field}` of `{}` is missing", data.name))
                    .help(format!("add `{field}: ..`; a pattern may end in `..` instead"))
            }
            DataFault::NoMember { ty, owner, name } => self.no_member(ty, owner, name, span),
            DataFault::PartCount { variant, given } => {
                let (name, wanted) = (&variant.name, variant.parts.len());
                let parts = if wanted == 0 { String::new() } else { format!("({})", vec![".."; wanted].join(", ")) };
                error(miscounted(&format!("`{name}`"), "part", wanted, *given)).help(format!("write `{name}{parts}`"))
            }
            DataFault::ArgumentCount { method, wanted, given } => {
                error(miscounted(&format!("`{method}`"), "argument", *wanted, *given))
            }
            DataFault::Elements { found, other } => {
                let (found, other) = (self.cx.show_shape(found), self.cx.show_shape(other));
                error(format!("this element is `{found}`, but those before it are `{other}`"))
                    .help("give all the elements one type, such as an `enum` with a variant for each kind")
            }
            DataFault::ListWithoutCell(method) => error(format!("`{method}` needs a cell, as a list never changes"))
                .help(format!("keep the list in one, `new Ref([..])`, and call `{method}` on that, without `!`")),
            DataFault::LoopOverCell(cell) => {
                let cell = subject(cell).unwrap_or_else(|| "cell".into());
                error("`for` takes a list, and this is a cell of one".into()).help(format!("read it: `!{cell}`"))
            }
            DataFault::ReadOnlyList(method) => error(format!("`{method}` writes its cell, which is a read-only view"))
                .help("to write it, remove `Nothing ..` from its type"),
            DataFault::Refutable(missing) => error(format!("this pattern does not fit `{missing}`"))
                .help("take the value apart with `match`, which has an arm for each case"),
            DataFault::Immovable(ty) => {
                error(format!("the cells in a `{}` cannot be moved at once", self.cx.show_shape(ty)))
                    .help("take the value apart, and `move` each cell that should be fresh")
            }
        }
    }

    fn no_member(&self, ty: &Type, owner: &Expr, name: &str, span: Span) -> Diagnostic {
        let owner = subject(owner).unwrap_or_else(|| "cell".into());
        let holder = if let Type::Cell(cell) = ty { &cell.read.ty } else { ty };
        let help = match holder.data().map(|data| data.kind) {
            Some(DataKind::Struct) => format!("read the cell first: `(!{owner}).{name}`"),
            _ if holder.is_list() => "a list has `len`, `is_empty` and `get`; a cell of one also has `push`, `pop`, \
                                      `set`, `remove` and `clear`"
                .into(),
            Some(_) => "look inside it with `match`".into(),
            None => "make a cell in an arena with `new Ref(value) in arena`, and end it with `free(arena)`".into(),
        };
        type_error(span, format!("`{}` has no field or method `{name}`", self.cx.show_shape(ty))).help(help)
    }
}

pub fn not_an_arena(what: &str, span: Span) -> Diagnostic {
    type_error(span, format!("`in` needs an arena, and this is {what}")).help("make one first: `val g = new Arena();`")
}

pub fn no_field(data: &Data, name: &str, span: Span) -> Diagnostic {
    let error = type_error(span, format!("`{}` has no field `{name}`", data.name));
    let fields = Vec::from_iter(data.fields.iter().take(FIELDS_SHOWN).map(|field| format!("`{field}`"))).join(", ");
    match data.fields.len() {
        0 => error,
        1..=FIELDS_SHOWN => error.help(format!("it has {fields}")),
        _ => error.help(format!("it has {fields} and more")),
    }
}
