//! Operations on cells. A cell is `Fresh` until it gets a place: `Local` on the stack, or `Cell` in the store.

use super::boxing::{from_word, to_word};
use super::escape::Home;
use super::expr::{Position, receiver};
use super::repr::Repr;
use super::scan::uncoerced;
use super::{Code, Emitter};
use rt_core::typed::{Expr, ExprKind, Shape};
use std::rc::Rc;

impl<'a> Emitter<'a, '_> {
    pub(super) fn new_ref(&mut self, content: &'a Expr, shape: &Shape) -> Code {
        let Shape::Cell(cell) = shape else { unreachable!("`new Ref` makes a cell") };
        let content = self.operand(content);
        // A generic function guesses that the content keeps its form. `assign` notices if it does not.
        let is_data = !content.repr.contains(&|part| matches!(part, Repr::Local(..) | Repr::Closure(..)));
        let repr = match &cell.read {
            Shape::Var(_) if is_data => content.repr.clone(),
            read => self.general(read),
        };
        Code::new(self.convert(content, &repr), Repr::Fresh(Rc::new(repr), Rc::new([])))
    }

    pub(super) fn new_owner(&mut self, cell: &'a Expr) -> Code {
        let Code { text, repr } = self.unique(cell);
        match repr {
            Repr::Fresh(content, origins) => Code::new(text, Repr::Fresh(Rc::new(unmoved(&content)), origins)),
            _ => Code::new(format!("{}.into_owner(__s)", receiver(&text)), Repr::Cell),
        }
    }

    /// A value in a form that can be used in any way: a `Fresh` cell goes into the store.
    pub(super) fn placed(&mut self, value: Code) -> Code {
        self.share(&value.repr);
        let Repr::Fresh(content, origins) = &value.repr else { return value };
        self.uses_store = true;
        self.escapes.to_store.extend_from_slice(origins);
        let content = Code::new(value.text, Repr::clone(content));
        let text = match &content.repr {
            Repr::Fresh(..) => format!("{}.into_owner(__s)", self.placed(content).text),
            word if word.is_word() => format!("__rt::Cell::new_word({}, __s)", to_word(content)),
            _ => format!("__rt::Cell::new({}, __s)", self.convert(content, &Repr::Boxed)),
        };
        Code::new(text, Repr::Cell)
    }

    /// An operand that is a cell, as a `Local` or a `Cell`, for one operation.
    fn cell(&mut self, expr: &'a Expr) -> Code {
        let cell = match uncoerced(expr).kind {
            ExprKind::Name(name) if self.home(name) == Home::Counted => self.variable(name),
            _ => self.operand(expr),
        };
        self.as_cell(cell)
    }

    pub(super) fn as_cell(&mut self, cell: Code) -> Code {
        if matches!(cell.repr, Repr::Local(..)) { cell } else { self.in_the_store(cell) }
    }

    /// An operand that is about to be killed: `Fresh`, if need be by taking it off the stack, or a `Cell`.
    fn unique(&mut self, expr: &'a Expr) -> Code {
        let cell = self.expr(expr, Position::Operand);
        match &cell.repr {
            Repr::Fresh(..) => cell,
            Repr::Local(name, content) => {
                Code::new(format!("{}.take()", receiver(&cell.text)), Repr::Fresh(Rc::clone(content), Rc::new([*name])))
            }
            _ => self.in_the_store(cell),
        }
    }

    fn in_the_store(&mut self, cell: Code) -> Code {
        self.uses_store = true;
        self.converted(cell, Repr::Cell)
    }

    fn holds_words(&mut self, cell: &Shape) -> bool {
        matches!(cell, Shape::Cell(content) if self.general(&content.read).is_word())
    }

    pub(super) fn deref(&mut self, cell: &'a Expr, expr: &Expr) -> Code {
        let cell = self.cell(cell);
        if expr.shape == Shape::Top {
            return self.peek(&cell);
        }
        let Repr::Local(_, content) = &cell.repr else {
            self.note_copy(&Repr::Boxed, &expr.shape, expr.span);
            return read_from_store(&cell, "get", self.general(&expr.shape));
        };
        let (cell, content) = (receiver(&cell.text), Repr::clone(content));
        if self.is_copy(&content) {
            return Code::new(format!("{cell}.get()"), content);
        }
        self.note_copy(&content, &expr.shape, expr.span);
        Code::new(format!("{cell}.read(|__x| {})", self.copy("*__x", &content)), content)
    }

    /// Nothing can look into a `Top`, so reading one need only check the tag.
    fn peek(&self, cell: &Code) -> Code {
        let call = match &cell.repr {
            Repr::Local(_, content) if self.is_copy(content) => "get()",
            Repr::Local(..) => "read(|_| ())",
            _ => "get_word(__s)",
        };
        Code::new(format!("{{ _ = {}.{call}; }}", receiver(&cell.text)), Repr::Unit)
    }

    pub(super) fn assign(&mut self, target: &'a Expr, value: &'a Expr) -> Code {
        let (cell, blocks_before) = (self.cell(target), self.rust_blocks);
        let value = self.operand(value);
        let call = match &cell.repr {
            // A block may await, and a future that holds a reference to a stack cell meanwhile is not `Send`.
            Repr::Local(_, content)
                if self.rust_blocks > blocks_before && value.repr == **content && cell.text.starts_with('&') =>
            {
                let text = format!("{{ let __x = {}; {}.set(__x) }}", value.text, receiver(&cell.text));
                return Code::new(text, Repr::Unit);
            }
            Repr::Local(_, content) if value.repr.fits(content) => format!("set({})", self.convert(value, content)),
            Repr::Local(name, _) => {
                self.escapes.to_store.push(*name);
                String::new()
            }
            _ if value.repr.is_word() && self.holds_words(&target.shape) => {
                format!("set_word({}, __s)", to_word(value))
            }
            _ => format!("set({}, __s)", self.convert(value, &Repr::Boxed)),
        };
        Code::new(format!("{}.{call}", receiver(&cell.text)), Repr::Unit)
    }

    pub(super) fn take(&mut self, cell: &'a Expr, shape: &Shape) -> Code {
        let cell = self.unique(cell);
        let Repr::Fresh(content, origins) = &cell.repr else {
            return read_from_store(&cell, "take", self.general(shape));
        };
        match &**content {
            Repr::Fresh(owned, _) => Code::new(cell.text, Repr::Fresh(Rc::clone(owned), Rc::clone(origins))),
            content => Code::new(cell.text, content.clone()),
        }
    }

    pub(super) fn transfer(&mut self, cell: &'a Expr) -> Code {
        match self.unique(cell) {
            Code { text, repr: Repr::Cell } => Code::new(format!("{}.transfer(__s)", receiver(&text)), Repr::Cell),
            fresh => fresh,
        }
    }

    pub(super) fn free(&mut self, target: &'a Expr) -> Code {
        let cell = self.expr(target, Position::Operand);
        let text = match cell.repr {
            Repr::Fresh(..) if self.is_copy(&cell.repr) => format!("{{ let _ = {}; }}", cell.text),
            Repr::Fresh(..) => format!("__rt::drop({})", cell.text),
            Repr::Local(..) => format!("{}.free()", receiver(&cell.text)),
            _ => self.free_in_store(cell, &target.shape),
        };
        Code::new(text, Repr::Unit)
    }

    pub(super) fn free_in_store(&mut self, cell: Code, shape: &Shape) -> String {
        let method = if self.holds_words(shape) { "free_word" } else { "free" };
        format!("{}.{method}(__s)", receiver(&self.in_the_store(cell).text))
    }

    pub(super) fn swap(&mut self, holder: &'a Expr, incoming: &'a Expr) -> Code {
        let (holder, incoming) = (self.cell(holder), self.unique(incoming));
        if let (Repr::Local(name, owned), Repr::Fresh(content, origins)) = (&holder.repr, &incoming.repr)
            && **owned == unmoved(content)
        {
            self.escapes.note_moves(origins, *name);
            let text = format!("{}.replace({})", receiver(&holder.text), incoming.text);
            return Code::new(text, Repr::Fresh(Rc::clone(content), Rc::new([*name])));
        }
        let (holder, incoming) = (self.in_the_store(holder), self.in_the_store(incoming));
        Code::new(format!("{}.swap({}, __s)", receiver(&holder.text), incoming.text), Repr::Cell)
    }
}

/// A cell as an argument, or as the content of its owner. Its new holder answers for where it came from.
pub fn unmoved(content: &Rc<Repr>) -> Repr {
    Repr::Fresh(Rc::clone(content), Rc::new([]))
}

/// Calls `get` or `take`, for a content that is wanted as `wanted`.
fn read_from_store(cell: &Code, method: &str, wanted: Repr) -> Code {
    let cell = receiver(&cell.text);
    if wanted.is_word() {
        Code::new(from_word(format!("{cell}.{method}_word(__s)"), &wanted), wanted)
    } else {
        Code::new(format!("{cell}.{method}(__s)"), Repr::Boxed)
    }
}
