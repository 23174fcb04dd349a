//! The expansion frees a block's own cells and arenas when the block ends, which the paper's reduction rules do not. This
//! watches a run, notes when each of those cells would go, and checks that nothing uses it later.

use crate::properties::{FUEL, Property, Violation};
use crate::walk::Shifting;
use rt_core::interpret::{AccessKind, Control, Event, Jump, Location, Machine, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{self, BindingId, Pattern, StmtKind};
use rt_core::typed::{self, ExprKind, FunctionId};

/// What the typed tree says. Each thing goes with the innermost function around it.
#[derive(Default)]
struct Plan {
    released: Vec<(BindingId, Option<FunctionId>)>,
    tail_calls: Vec<TailCall>,
    /// The cells that each `return` takes along.
    returns: Vec<(Span, Vec<BindingId>)>,
}

struct TailCall {
    span: Span,
    function: Option<FunctionId>,
    spared: Vec<BindingId>,
}

/// A cell of a block that has not ended.
struct Doomed {
    name: BindingId,
    location: Location,
    /// It goes when a value is returned to this many frames.
    depth: usize,
    activation: u64,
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
        if let Event::Jump(jump) = step.event {
            let spared = plan.returns.iter().find(|(span, _)| jump == Jump::Return && *span == step.span);
            let is_spared = |cell: &Doomed| spared.is_some_and(|(_, spared)| spared.contains(&cell.name));
            doomed.retain(|cell| cell.activation != machine.activation() || !is_spared(cell));
            doomed.iter_mut().for_each(|cell| cell.depth = cell.depth.min(depth));
        }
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
            (Event::Bind, Control::Block(block, next)) if !shifting.contains(block) => {
                plan.doom(&block.stmts[next - 1], &machine, &mut doomed)
            }
            _ => {}
        }
    }
    let uses = machine.store().accesses().iter().filter(|access| access.kind == AccessKind::Use);
    let takes_along = |cell: Location, other: Location| {
        cell == other
            || machine.store().cells()[cell.0].members.as_ref().is_some_and(|members| members.contains(&other))
    };
    let mut late =
        uses.filter(|used| gone.iter().any(|&(cell, step)| step < used.site.step && takes_along(cell, used.location)));
    late.next().map_or(Ok(()), |used| {
        let detail = format!("step {} uses {}, which its block has released", used.site.step, used.location);
        Err(Violation { property: Property::ReleasesAreSafe, detail })
    })
}

impl Plan {
    fn doom(&self, stmt: &ast::Stmt, machine: &Machine, doomed: &mut Vec<Doomed>) {
        let StmtKind::Val { pattern, .. } = &stmt.kind else { return };
        for &(name, function) in self.released.iter().filter(|(name, _)| binds(pattern, *name)) {
            if let Some(&Value::Cell(location)) = machine.env().get(name) {
                doomed.push(Doomed {
                    name,
                    location,
                    depth: machine.depth(),
                    activation: machine.activation(),
                    function,
                });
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
            ExprKind::Return(_, spared) => self.returns.push((expr.span, spared.clone())),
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
        _ => pattern.parts().iter().any(|part| binds(part, binding)),
    }
}
