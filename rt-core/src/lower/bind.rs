//! Blocks, and the names that they and parameter lists bind.

use super::convert::may_cycle;
use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Guard, Hold, Layout, Node, Op, Step, Var};
use crate::syntax::ast::BindingId;
use crate::typed::{Block, Capture, Expr, Function, Local, Pattern, Stmt, Use};
use std::collections::HashSet;

impl<'a> Lowering<'a> {
    pub(super) fn block(&mut self, block: &'a Block) -> Value {
        let (homes, guards) = (self.frame.homes.len(), self.frame.guards.len());
        let (mut steps, releases) = (Vec::new(), block.releases.iter().copied().collect());
        for stmt in &block.stmts {
            match (stmt, stmt.named_function()) {
                (_, Some((name, function))) => self.bind_function(name, function, &mut steps),
                (Stmt::Val(Pattern::Wildcard, value) | Stmt::Expr(value), _) => steps.extend(self.discard(value)),
                (Stmt::Val(pattern, value), _) => {
                    let value = self.expr(value);
                    self.bind_pattern(pattern, value, &releases, &mut steps);
                }
                (Stmt::Def { .. }, None) => unreachable!("a `def` names a function"),
            }
        }
        let value = self.expr(&block.tail);
        self.holds.outlive(&self.frame.homes[homes..], &value.layout);
        self.frame.homes.truncate(homes);
        self.frame.guards.truncate(guards);
        value.after(steps)
    }

    /// A name whose value is not wanted keeps it, unless this is its last use.
    pub(super) fn discard(&mut self, expr: &'a Expr) -> Option<Step> {
        let stays = expr.place().is_some_and(|place| place.how == Use::Borrow);
        (!stays).then(|| Step::Do(self.expr(expr).dropped()))
    }

    fn bind_function(&mut self, name: &Local, function: &Function, steps: &mut Vec<Step>) {
        self.declare_host(function.id, steps);
        if self.built_at_mention(name.id).is_none() {
            let closure = self.close(function.id);
            self.bind(name, closure, false, steps);
        }
    }

    fn bind_pattern(&mut self, pattern: &Pattern, value: Value, releases: &HashSet<BindingId>, steps: &mut Vec<Step>) {
        match pattern {
            Pattern::Wildcard => steps.push(Step::Do(value.dropped())),
            Pattern::Name(name) => {
                self.bind(name, value, false, steps);
                if releases.contains(&name.id) {
                    self.guard(name, steps);
                }
            }
            Pattern::Tuple(fields) => {
                let (vars, rebinding) = self.bind_all(value.layout.parts(), |this, index, field, steps| {
                    this.bind_pattern(&fields[index], field, releases, steps);
                });
                steps.push(Step::Unpack(vars, value.node));
                steps.extend(rebinding);
            }
        }
    }

    pub(super) fn bind_params(&mut self, function: &Function, arguments: &[Layout]) -> (Vec<Var>, Vec<Step>) {
        self.bind_all(arguments, |this, index, argument, steps| {
            let param = &function.params[index];
            // The later lists of a curried function copy such a parameter from one to the next.
            let is_handed_on = function.body.as_function().is_some() && param.shape.may_clone();
            let argument = this.refine(argument, &param.shape);
            this.bind(param, argument, is_handed_on, steps);
        })
    }

    /// Variables that take values of these layouts, and the steps that bind the names. If any name needs a step, all
    /// have one, so that they are dropped in the same order.
    fn bind_all(
        &mut self,
        layouts: &[Layout],
        mut bind: impl FnMut(&mut Self, usize, Value, &mut Vec<Step>),
    ) -> (Vec<Var>, Vec<Step>) {
        let (mut vars, mut steps) = (Vec::new(), Vec::new());
        for (index, layout) in layouts.iter().enumerate() {
            let (var, place) = self.unnamed(layout);
            vars.push(var);
            bind(self, index, place.moved(), &mut steps);
        }
        let renamed = |step: &Step| if let Step::Let(name, Node::Var(_)) = step { Some(*name) } else { None };
        match steps.iter().map(renamed).collect() {
            Some(names) => (names, Vec::new()),
            None => (vars, steps),
        }
    }

    fn bind(&mut self, name: &Local, value: Value, is_handed_on: bool, steps: &mut Vec<Step>) {
        let holding = self.program.ownership.name(name.id);
        let is_copied = holding.copied || is_handed_on;
        let mut value = self.within_limit(value, &name.shape);
        // A name of a cell never gives that up once it is copied, so the copies can point at the stack.
        if is_copied && !name.shape.is_cell() {
            let general = self.general(&name.shape);
            value = self.copyable(value, &general);
        }
        let needs_home = holding.shared || is_copied && matches!(value.layout, Layout::Cell(_));
        let place = if needs_home && !value.layout.is_shareable() {
            self.home(name, value, steps)
        } else {
            let var = self.variable(Some(name), &value.layout);
            steps.push(Step::Let(var, value.node));
            Place::owned(Node::Var(var), value.layout)
        };
        self.frame.slots.insert(Capture::Name(name.id), place);
    }

    fn home(&mut self, name: &Local, value: Value, steps: &mut Vec<Step>) -> Place {
        let hold = if self.is_forced() { Hold::COUNTED } else { self.holds.fresh() };
        let may_cycle = may_cycle(&value.layout);
        if may_cycle {
            self.owner_of_cycles();
        }
        let layout = Layout::Pointer(hold, value.layout.into());
        let pointer = self.variable(Some(name), &layout);
        self.frame.homes.push(hold);
        steps.push(Step::Home { pointer, hold, value: value.node, may_cycle });
        Place::owned(Node::Var(pointer), layout)
    }

    /// A cell that nothing can reach may still be pointed at: by a cycle, or by a function that will never use it.
    fn guard(&mut self, name: &Local, steps: &mut Vec<Step>) {
        let cell = self.locate(name.id, &[]);
        let hold = match &cell.layout {
            Layout::Pointer(hold, target) if target.may_destruct() => *hold,
            Layout::Any => Hold::COUNTED,
            _ => return,
        };
        let guard = Guard { var: self.variable(None, &cell.layout), hold };
        self.frame.guards.push((name.id, guard));
        steps.push(Step::Release(guard, Op::Clone.of([cell.reference()])));
    }
}
