//! Branches, loops and jumps.

use super::lowering::Lowering;
use super::value::Value;
use crate::plan::{Guard, Layout, Loop, Node, Op};
use crate::syntax::ast::BindingId;
use crate::typed::{Expr, Local, Shape};

impl<'a> Lowering<'a> {
    pub(super) fn branches(&mut self, test: &'a Expr, branches: [&'a Expr; 2], result: &Shape) -> Value {
        let test = self.expr(test).node;
        let (values, general) = (branches.map(|branch| self.branch(branch)).into(), self.general(result));
        let (nodes, layout) = self.join(values, &general);
        let [then, otherwise] = nodes.try_into().expect("there are two");
        Value::new(Node::If(Box::new([test, then, otherwise])), layout)
    }

    /// One that never ends takes the layout of the others.
    pub(super) fn branch(&mut self, branch: &'a Expr) -> Value {
        self.expr(if branch.uncoerced().shape == Shape::Nothing { branch.uncoerced() } else { branch })
    }

    pub(super) fn while_loop(&mut self, test: &'a Expr, body: &'a Expr) -> Value {
        let ((head, body), has_jumps) = self.repeatedly(|this| (this.expr(test).node, this.round_of(body).node));
        Value::unit(Node::Loop(Box::new(Loop { item: None, head, body, has_jumps })))
    }

    pub(super) fn for_loop(&mut self, item: &Local, source: &'a Expr, body: &'a Expr) -> Value {
        let (head, steps) = if matches!(source.shape, Shape::List(_)) {
            let mut steps = Vec::new();
            (self.elements(source, body, &mut steps), steps)
        } else {
            let (term, steps) = self.with_loans(source);
            (Node::Term(Box::new(term)), steps)
        };
        let ((items, body), has_jumps) =
            self.repeatedly(|this| this.with_locals(std::slice::from_ref(item), |this| this.round_of(body)));
        let each = Loop { item: Some(items[0]), head, body: body.node, has_jumps };
        Value::unit(Node::Loop(Box::new(each)).after(steps))
    }

    fn round_of(&mut self, body: &'a Expr) -> Value {
        Value::unit(Node::UNIT.after(self.discard(body).into_iter().collect()))
    }

    /// Also says whether the round has a jump.
    fn repeatedly<T>(&mut self, round: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let jumps = self.frame.jumps;
        self.frame.loops += 1;
        let lowered = round(self);
        self.frame.loops -= 1;
        (lowered, self.frame.jumps > jumps)
    }

    pub(super) fn jump(&mut self, jump: Node) -> Value {
        self.frame.jumps += 1;
        Value::new(Op::Never.of([jump]), Layout::Never)
    }

    pub(super) fn return_value(&mut self, value: &'a Expr, spared: &[BindingId]) -> Value {
        let (value, result) = (self.branch(value), self.frame.exit.result.clone().expect("it is in a function"));
        if value.layout == Layout::Jump {
            return self.jump(value.node);
        }
        self.frame.exit.is_taken = true;
        let value = self.convert(value, &result).node;
        self.jump(Node::Return(Box::new(value), self.guards_of(spared)))
    }

    pub(super) fn guards_of(&self, cells: &[BindingId]) -> Vec<Guard> {
        self.frame.guards.iter().filter(|(name, _)| cells.contains(name)).map(|(_, guard)| *guard).collect()
    }
}
