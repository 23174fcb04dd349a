//! The expansion frees a block's own cells when the block ends, which the paper's reduction rules do not. This
//! watches a run, notes when each of those cells would go, and checks that nothing uses it later.

use crate::properties::{FUEL, Property, Violation};
use crate::walk::Shifting;
use rt_core::interpret::{AccessKind, Control, Event, Location, Machine, Value};
use rt_core::span::Span;
use rt_core::syntax::ast::{self, BinaryOp, BindingId, Pattern, StmtKind};
use rt_core::typed::{self, ExprKind, Stmt};

/// What the typed tree says. Code in tail position of a `def` goes with that function's name.
#[derive(Default)]
struct Plan {
    released: Vec<(BindingId, Option<BindingId>)>,
    self_calls: Vec<(Span, BindingId)>,
}

/// A cell of a block whose final expression is running.
struct Doomed {
    location: Location,
    depth: usize,
    function: Option<BindingId>,
}

pub fn watch(program: &ast::Program, typed: &typed::Program) -> Result<(), Violation> {
    let mut plan = Plan::default();
    plan.block(&typed.body, None);
    let shifting = Shifting::of(program);
    let mut machine = Machine::new(program, FUEL);
    let (mut doomed, mut gone) = (Vec::<Doomed>::new(), Vec::new());
    while let Some(step) = machine.step() {
        let depth = machine.depth();
        let next_round = plan.self_calls.iter().find(|(span, _)| step.event == Event::Call && *span == step.span);
        // A self tail call ends its blocks before the next round begins.
        let ends = |cell: &mut Doomed| {
            let is_left = next_round.is_some_and(|(_, function)| cell.function == Some(*function));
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
                doomed.push(Doomed { location, depth: machine.depth(), function });
            }
        }
    }

    fn block(&mut self, block: &typed::Block, function: Option<BindingId>) {
        self.released.extend(block.releases.iter().map(|&name| (name, function)));
        for stmt in &block.stmts {
            match stmt {
                Stmt::Val(_, value) | Stmt::Expr(value) => self.expr(value, None),
                Stmt::Def { name, value, .. } => {
                    let mut body = value;
                    while let ExprKind::Lambda(_, inner) | ExprKind::TypeLambda(_, inner) = &body.kind {
                        body = inner;
                    }
                    self.expr(body, Some(name.id));
                }
            }
        }
        self.expr(&block.tail, function);
    }

    fn expr(&mut self, expr: &typed::Expr, function: Option<BindingId>) {
        use ExprKind::*;
        let operands: Vec<&typed::Expr> = match &expr.kind {
            Literal(_) | Name(_) | Rust(..) => return,
            Block(block) => return self.block(block, function),
            Lambda(_, body) | TypeLambda(_, body) => return self.expr(body, None),
            Call(callee, args) => {
                self.self_calls.extend(function.filter(|&own| head(callee) == Some(own)).map(|own| (expr.span, own)));
                args.iter().chain([&**callee]).collect()
            }
            Tuple(parts) | Unreachable(parts) => parts.iter().collect(),
            Coerce(inner) => return self.expr(inner, function),
            If(condition, then, otherwise) => {
                self.expr(then, function);
                self.expr(otherwise, function);
                vec![condition]
            }
            Binary(BinaryOp::And | BinaryOp::Or, _, left, right) => {
                self.expr(right, function);
                vec![left]
            }
            Binary(_, _, one, two) | While(one, two) | Assign(one, two) | Swap(one, two) => vec![one, two],
            Field(only, _) | Unary(_, only) | Instantiate(only, _) | Print(only) => vec![only],
            NewRef(only) | NewOwner(only) | Deref(only) | Move(only) | Free(only) | Take(only) => vec![only],
        };
        operands.into_iter().for_each(|operand| self.expr(operand, None));
    }
}

fn binds(pattern: &Pattern, binding: BindingId) -> bool {
    match pattern {
        Pattern::Name(name) => name.binding == Some(binding),
        Pattern::Wildcard(_) => false,
        Pattern::Tuple(parts, _) => parts.iter().any(|part| binds(part, binding)),
    }
}

fn head(callee: &typed::Expr) -> Option<BindingId> {
    match &callee.kind {
        ExprKind::Name(name) => Some(*name),
        ExprKind::Call(inner, _) | ExprKind::Instantiate(inner, _) | ExprKind::Coerce(inner) => head(inner),
        _ => None,
    }
}
