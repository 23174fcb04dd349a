//! The expansion frees a block's own cells when the block ends, which the paper's reduction rules do not. This
//! watches a run, notes when each of those cells would go, and checks that nothing uses it later.

use crate::properties::{FUEL, Property, Violation};
use crate::walk::Shifting;
use rt_core::interpret::{AccessKind, Control, Event, Location, Machine, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{self, BindingId, Pattern, StmtKind};
use rt_core::typed::{self, ExprKind, FunctionId};

/// What the typed tree says. Each thing goes with the innermost function around it.
#[derive(Default)]
struct Plan {
    released: Vec<(BindingId, Option<FunctionId>)>,
    tail_calls: Vec<TailCall>,
}

struct TailCall {
    span: Span,
    function: Option<FunctionId>,
    spared: Vec<BindingId>,
}

/// A cell of a block whose final expression is running.
struct Doomed {
    name: BindingId,
    location: Location,
    depth: usize,
    function: Option<FunctionId>,
}

pub fn watch(program: &ast::Program, typed: &typed::Program) -> Result<(), Violation> {
    let mut plan = Plan::default();
    plan.block(&typed.body, None);
    let shifting = Shifting::of(program);
    let mut machine = Machine::new(program, FUEL);
    let (mut doomed, mut gone) = (Vec::<Doomed>::new(), Vec::new());
    while let Some(step) = machine.step() {
        let depth = machine.depth();
        let next_round = plan.tail_calls.iter().find(|call| step.event == Event::Call && call.span == step.span);
        doomed.retain(|cell| cell.depth != depth || !next_round.is_some_and(|call| call.spared.contains(&cell.name)));
        // A tail call ends its blocks before the next round begins.
        let ends = |cell: &mut Doomed| {
            let is_left = next_round.is_some_and(|call| cell.function == call.function);
            cell.depth == depth && (is_left || matches!(machine.control(), Control::Return(_)))
        };
        gone.extend(doomed.extract_if(.., ends).map(|cell| (cell.location, machine.steps())));
        match (step.event, machine.control()) {
            (Event::Shift, _) => doomed.retain(|cell| cell.depth < depth),
            (_, Control::Block(block, index)) if *index == block.stmts.len() && !shifting.contains(block) => {
                plan.doom(block, &machine, &mut doomed)
            }
            _ => {}
        }
    }
    let uses = machine.store().accesses().iter().filter(|access| access.kind == AccessKind::Use);
    let mut late = uses.filter(|used| gone.iter().any(|&(cell, step)| cell == used.location && step < used.site.step));
    late.next().map_or(Ok(()), |used| {
        let detail = format!("step {} uses {}, which its block has released", used.site.step, used.location);
        Err(Violation { property: Property::ReleasesAreSafe, detail })
    })
}

impl Plan {
    fn doom(&self, block: &ast::Block, machine: &Machine, doomed: &mut Vec<Doomed>) {
        let declares = |name: BindingId| {
            let by_val = |kind: &_| matches!(kind, StmtKind::Val { pattern, .. } if binds(pattern, name));
            block.stmts.iter().any(|stmt| by_val(&stmt.kind))
        };
        for &(name, function) in self.released.iter().filter(|(name, _)| declares(*name)) {
            if let Some(&Value::Cell(location)) = machine.env().get(name) {
                doomed.push(Doomed { name, location, depth: machine.depth(), function });
            }
        }
    }

    fn block(&mut self, block: &typed::Block, function: Option<FunctionId>) {
        self.released.extend(block.releases.iter().map(|&name| (name, function)));
        block.stmts.iter().for_each(|stmt| self.expr(stmt.value(), function));
        self.expr(&block.tail, function);
    }

    fn expr(&mut self, expr: &typed::Expr, mut function: Option<FunctionId>) {
        match &expr.kind {
            ExprKind::Block(block) => return self.block(block, function),
            ExprKind::Function(inner) => function = Some(inner.id),
            ExprKind::TailCall(_, spared) => {
                self.tail_calls.push(TailCall { span: expr.span, function, spared: spared.clone() });
            }
            _ => {}
        }
        expr.for_each_child(&mut |child| self.expr(child, function));
    }
}

fn binds(pattern: &Pattern, binding: BindingId) -> bool {
    match pattern {
        Pattern::Name(name) => name.binding == Some(binding),
        Pattern::Wildcard(_) => false,
        Pattern::Tuple(parts, _) => parts.iter().any(|part| binds(part, binding)),
    }
}
