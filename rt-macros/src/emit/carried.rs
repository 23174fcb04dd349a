//! Closures that carry their own cells, as a counter does.
//!
//! A block that ends in a function moves into it the stack cells that only it captures. That holds as long as the
//! function is just returned, named and called. Any other use shares the cells, which the next pass puts behind an `Rc`.

use super::block::variable_name;
use super::repr::Repr;
use super::scan::{Capture, is_lambda, uncoerced};
use super::{Code, Emitter, numbered, tuple};
use rt_core::syntax::ast::BindingId;
use rt_core::typed::{Expr, ExprKind};

impl Emitter<'_, '_> {
    /// `value` is that of `tail`, at the end of the block that declares `cells`.
    pub(super) fn carry(&self, value: Code, tail: &Expr, cells: &[BindingId]) -> Code {
        let Repr::Closure(lambda, captures) = &value.repr else { return value };
        let inside = self.frame.as_ref().map(|frame| frame.lambda);
        let is_built_here = is_lambda(tail)
            || matches!(uncoerced(tail).kind, ExprKind::Name(name) if self.scan.built_at_mention(name, inside).is_some());
        if !is_built_here {
            return value;
        }
        let mut names = numbered("__x", captures.len());
        let (mut fields, mut reprs) = (names.clone(), captures.to_vec());
        for (at, capture) in self.scan.lambdas[*lambda].captures.iter().enumerate() {
            if let Repr::Local(cell, content) = &captures[at]
                && *capture == Capture::Binding(*cell)
                && self.is_copy(&captures[at])
                && self.escapes.countable[cell.0 as usize]
                && cells.contains(cell)
            {
                names[at] = "_".to_owned();
                fields[at] = variable_name(*cell);
                // If another capture reaches the cell too, that one outlives the block, and the pass is lost.
                reprs[at] = Repr::Carried(*cell, content.clone());
            }
        }
        if *reprs == **captures {
            return value;
        }
        let text = format!("{{ let {} = {}; {} }}", tuple(names), value.text, tuple(fields));
        Code::new(text, Repr::Closure(*lambda, reprs.into()))
    }

    /// Notes that a value is used in a way that no closure can be if it carries cells.
    pub(super) fn share(&mut self, value: &Repr) {
        self.escapes.outliving.extend(carried_cells(value));
    }
}

pub fn carried_cells(value: &Repr) -> impl Iterator<Item = BindingId> {
    let captures = if let Repr::Closure(_, captures) = value { &captures[..] } else { &[] };
    captures.iter().filter_map(|capture| if let Repr::Carried(cell, _) = capture { Some(*cell) } else { None })
}
