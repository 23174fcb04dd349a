//! `rust` blocks, and what is lent to them. Outside functions a block stays in place; inside, it goes into a
//! [`Host`].

use super::calls::Arguments;
use super::cells::CellAt;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Host, HostScope, Lambda, Layout, Lent, Loan, Node, Op, RustBlock, Step, Var};
use crate::syntax::ast::Name;
use crate::typed::{Capture, Expr, ExprKind, FunctionId, FunctionShape, Shape};
use std::ptr;
use std::rc::Rc;

impl<'a> Lowering<'a> {
    pub(super) fn rust(&mut self, block: &'a Expr, lent: &'a [Expr], shared: &[usize]) -> Value {
        let mut steps = Vec::new();
        let loan = |(index, value): (usize, &'a Expr)| self.loan_to_block(value, shared.contains(&index), &mut steps);
        let loans = lent.iter().enumerate().map(loan).collect();
        let node = match self.hosted.get(&ptr::from_ref(block)) {
            Some((outermost, index)) => {
                let host = self.frame.slots[&Capture::Host(*outermost)].node.clone();
                Node::Hosted(self.hosts[outermost], Box::new(host), *index, loans)
            }
            None => Node::Rust(self.rust_block(block), loans),
        };
        Value::new(node, self.general(&block.shape)).after(steps)
    }

    fn loan_to_block(&mut self, lent: &'a Expr, is_shared: bool, steps: &mut Vec<Step>) -> Loan {
        if is_shared && lent.shape.is_data() {
            return Loan::Data(self.data_at(lent, steps).reference());
        }
        match self.loan(lent, steps) {
            Loan::Cell(cell) if is_shared => Loan::SharedCell(cell),
            Loan::Function(mut code) if self.plan.is_threaded => {
                let stay = self.temporary(Value::unit(Op::Stay.of([])), steps);
                code.body = code.body.after(vec![Step::Do(Op::Drop.of([stay.reference()]))]);
                Loan::Function(code)
            }
            loan => loan,
        }
    }

    /// Whatever may run the user's code is in the steps, before any cell is lent.
    pub(super) fn loan(&mut self, lent: &'a Expr, steps: &mut Vec<Step>) -> Loan {
        if let Shape::Function(function) = &lent.shape {
            let callee = Place { is_owned: false, ..self.callee(lent, steps) };
            let code = self.call_from_rust(callee, function, |this, it| this.generalize(it, &function.result).node);
            return Loan::Function(code);
        }
        if let Some(cell) = self.in_place(lent).map(CellAt::new).filter(|cell| !cell.is_uniform()) {
            return Loan::Cell(cell.reference);
        }
        let value = self.expr(lent);
        let value = self.generalize(value, &lent.shape);
        let place = self.temporary(value, steps);
        if lent.shape.is_cell() { Loan::Cell(CellAt::new(place).reference) } else { Loan::Data(place.node) }
    }

    /// A Rust closure that calls the function, and gives what `finish` makes of its result.
    pub(super) fn call_from_rust(
        &mut self,
        callee: Place,
        function: &FunctionShape,
        finish: impl FnOnce(&mut Self, Value) -> Node,
    ) -> Lambda {
        let keeps_borrows = self.passes_borrows_on(&callee.layout, function);
        let names =
            if let Layout::Closure(it) = &callee.layout { &self.index.function(it.function).params[..] } else { &[] };
        let bare_names = self.frame.bare_names.len();
        let param = |(index, shape): (usize, &Shape)| {
            let layout = self.general(shape);
            let var = self.variable(names.get(index), &layout);
            (var, Value::new(Node::Var(var), layout))
        };
        let (params, values): (Vec<Var>, Vec<Value>) = function.params.iter().enumerate().map(param).unzip();
        let general = self.general(&function.result);
        let result = self.apply(callee, Arguments { values, types: Vec::new() }, &general);
        let result = self.refine(result, &function.result);
        let body = finish(self, result);
        self.frame.bare_names.truncate(bare_names);
        Lambda { params, body, is_kept: false, keeps_borrows }
    }

    /// Makes the host of a function, if it is outermost and has `rust` blocks.
    pub(super) fn declare_host(&mut self, function: FunctionId, steps: &mut Vec<Step>) {
        let Some(blocks) = self.index.hosted(function).map(<[_]>::to_vec) else { return };
        self.hosted.extend(blocks.iter().enumerate().map(|(index, block)| (ptr::from_ref(*block), (function, index))));
        let scope = match (self.program.export.has_function(), self.frame.loops) {
            (true, _) => HostScope::Counted,
            (false, 0) => HostScope::Snippet,
            (false, _) => HostScope::Holder,
        };
        let (number, blocks) =
            (self.plan.hosts.len(), blocks.into_iter().map(|block| self.rust_block(block)).collect());
        self.plan.hosts.push(Host { blocks, scope, is_hidden: false });
        self.hosts.insert(function, number);
        let place = self.temporary(Value::new(Node::Host(number), Layout::Host(number)), steps);
        self.frame.slots.insert(Capture::Host(function), place);
    }

    fn rust_block(&mut self, block: &Expr) -> usize {
        let ExprKind::Rust(code, lent, shared) = &block.kind else { unreachable!("this is a `rust` block") };
        let entry =
            |(index, value): (usize, &Expr)| (self.lent_name(value), self.lent(&value.shape, shared.contains(&index)));
        let lent = lent.iter().enumerate().map(entry).collect();
        let block = RustBlock { code: *code, span: block.span, lent, result: self.general(&block.shape) };
        self.plan.rust_blocks.push(block);
        self.plan.rust_blocks.len() - 1
    }

    fn lent_name(&self, lent: &Expr) -> Name {
        let Expr { kind: ExprKind::Name(id, _), span, .. } = lent.uncoerced() else { unreachable!("names are lent") };
        Name { text: Rc::clone(&self.index.local(*id).text), span: *span, context: 0, binding: Some(*id) }
    }

    fn lent(&mut self, shape: &Shape, is_shared: bool) -> Lent {
        match shape {
            Shape::Cell(cell) if is_shared => Lent::Shared(self.general(&cell.read)),
            Shape::Cell(cell) => Lent::Cell(self.general(&cell.read)),
            Shape::Function(it) => {
                Lent::Function(it.params.iter().map(|param| self.general(param)).collect(), self.general(&it.result))
            }
            data if is_shared => Lent::Shared(self.general(data)),
            data => Lent::Data(self.general(data)),
        }
    }
}
