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
        self.scope(|this| {
            let steps = this.statements(block, &[]);
            this.expr(&block.tail).after(steps)
        })
    }

    /// It leaves out those for which `needed` has `false`.
    pub(super) fn statements(&mut self, block: &'a Block, needed: &[bool]) -> Vec<Step> {
        let (mut steps, releases, mut end) = (Vec::new(), block.releases.iter().copied().collect(), 0);
        for group in block.stmts.chunk_by(Stmt::is_in_group_with) {
            end += group.len();
            match &group[0] {
                _ if needed.get(end - 1) == Some(&false) => {}
                first if first.named_function().is_some() => self.bind_functions(group, &mut steps),
                Stmt::Val(Pattern::Wildcard, value) | Stmt::Expr(value) => steps.extend(self.discard(value)),
                Stmt::Val(pattern, value) => {
                    let value = self.expr(value);
                    self.bind_pattern(pattern, value, &releases, &mut steps);
                }
                Stmt::Def { .. } => unreachable!("a `def` names a function"),
            }
        }
        steps
    }

    /// The names that `inside` binds end with its value.
    pub(super) fn scope(&mut self, inside: impl FnOnce(&mut Self) -> Value) -> Value {
        let (homes, guards, names) = (self.frame.homes.len(), self.frame.guards.len(), self.frame.bare_names.len());
        let value = inside(self);
        self.holds.outlive(&self.frame.homes[homes..], &value.layout);
        self.frame.homes.truncate(homes);
        self.frame.guards.truncate(guards);
        self.frame.bare_names.truncate(names);
        value
    }

    /// Code that runs with data from Rust under these names, and the variables that take the data.
    pub(super) fn with_locals(&mut self, locals: &[Local], body: impl FnOnce(&mut Self) -> Value) -> (Vec<Var>, Value) {
        let layouts: Vec<Layout> = locals.iter().map(|local| self.general(&local.shape)).collect();
        let mut params = Vec::new();
        let value = self.scope(|this| {
            let (vars, rebinding) =
                this.bind_all(&layouts, |this, index, value, steps| this.bind(&locals[index], value, false, steps));
            let steps = vars.iter().copied().map(Step::Identify).chain(rebinding).collect();
            params = vars;
            body(this).after(steps)
        });
        (params, value)
    }

    /// A name whose value is not wanted keeps it, unless this is its last use.
    pub(super) fn discard(&mut self, expr: &'a Expr) -> Option<Step> {
        let stays = expr.place().is_some_and(|place| place.how == Use::Borrow);
        (!stays).then(|| Step::Do(self.expr(expr).dropped()))
    }

    fn bind_functions(&mut self, group: &'a [Stmt], steps: &mut Vec<Step>) {
        let group: Vec<(&Local, &Function)> = group.iter().filter_map(Stmt::named_function).collect();
        let natives: Vec<&Function> = group.iter().map(|it| it.1).filter(|function| function.is_native).collect();
        if let Some(first) = natives.first() {
            let native = self.native(&natives);
            let place = match native.layout {
                Layout::Pointer(..) => self.temporary(native, steps),
                _ => self.home(group[0].0, native, steps),
            };
            self.frame.slots.insert(Capture::Host(first.id), place);
        }
        group.iter().for_each(|(_, function)| self.declare_host(function.id, steps));
        for (name, function) in group {
            if self.built_at_mention(name.id).is_none() {
                let closure = self.close(function.id);
                self.bind(name, closure, false, steps);
            }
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
            let is_handed_on = function.next_list().is_some() && param.shape.may_clone();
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
            steps.push(Step::Let(var, if holding.travels { value.node } else { self.kept_private(var, value.node) }));
            Place::owned(Node::Var(var), value.layout)
        };
        self.frame.slots.insert(Capture::Name(name.id), place);
    }

    fn home(&mut self, name: &Local, value: Value, steps: &mut Vec<Step>) -> Place {
        let hold = if self.is_forced() { Hold::COUNTED } else { self.holds.fresh() };
        let may_cycle = may_cycle(&value.layout);
        if may_cycle {
            self.owner_of_cycles();
            self.crossings.hidden.push(value.layout.clone());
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
            Layout::Any | Layout::Arena => Hold::COUNTED,
            _ => return,
        };
        let guard = Guard { var: self.variable(None, &cell.layout), hold };
        self.frame.guards.push((name.id, guard));
        steps.push(Step::Release(guard, Op::Clone.of([cell.reference()])));
    }
}
