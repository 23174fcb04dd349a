//! `par`, and what must be `Send` or `Sync` for it. A side is a Rust closure among the variables around it, so rustc
//! checks all that it takes or borrows.

use super::lowering::{Exit, Lowering};
use super::value::Value;
use crate::plan::{Layout, Node, Op, Step, Var};
use crate::typed::{Capture, Depth, Expr, Par, Shape, Side};
use std::collections::HashSet;
use std::mem;

impl<'a> Lowering<'a> {
    pub(super) fn par(&mut self, Par { sides: [first, second], .. }: &'a Par) -> Value {
        let (one, other) = (self.side(first), self.side(second));
        let node = Node::Par(self.at, Box::new([(first.span, one.node), (second.span, other.node)]));
        Value::new(node, Layout::Tuple([one.layout, other.layout].into()))
    }

    fn side(&mut self, Side { body, takes, .. }: &'a Side) -> Value {
        let (mut reached, general) = (self.slots_mentioned_by(body), self.general(&body.shape));
        let take = |name: &_| match self.frame.slots.get(&Capture::Name(*name)).map(|slot| (&slot.node, &slot.layout)) {
            Some((Node::Var(var), layout)) if !matches!(layout, Layout::Pointer(..)) => {
                Some(Step::Let(*var, Node::Var(*var)))
            }
            _ => None,
        };
        let (steps, jumps) = (takes.iter().filter_map(take).collect(), self.frame.jumps);
        let outer = mem::replace(&mut self.frame.exit, Exit { result: Some(general.clone()), is_taken: false });
        let value = self.expr(body).after(steps);
        let value =
            if mem::replace(&mut self.frame.exit, outer).is_taken { self.convert(value, &general) } else { value };
        self.frame.jumps = jumps;
        reached.push(value.layout.clone());
        if self.frame.rounds.is_empty() { &mut self.crossings.seen } else { &mut self.crossings.hidden }
            .extend(reached);
        value
    }

    fn slots_mentioned_by(&self, code: &Expr) -> Vec<Layout> {
        let (mut names, ownership) = (HashSet::new(), &self.program.ownership);
        code.add_mentions(&mut names);
        let captures = |name| match self.built_at_mention(name) {
            Some(function) => ownership.function(function).captures.clone(),
            None => vec![Capture::Name(name)],
        };
        let slots = names.into_iter().flat_map(captures).filter_map(|capture| self.frame.slots.get(&capture));
        slots.map(|slot| slot.layout.clone()).collect()
    }

    /// These depend on the program alone, so all the plans of a class agree.
    pub(super) fn prepare_for_threads(&mut self) {
        let (program, pars) = (self.program, self.index.pars().to_vec());
        self.plan.is_threaded = !pars.is_empty();
        let shapes =
            pars.iter().flat_map(|par| &par.shared).flat_map(|it| it.contents(&program.recursive, Depth::Type));
        let mut contents = Vec::new();
        for shape in shapes {
            match shape {
                Shape::Cell(cell) => contents.push(self.general_with(&[], &cell.read)),
                Shape::Top | Shape::Var(_) | Shape::Arena | Shape::Function(_) | Shape::Generic(_) => return,
                _ => {}
            }
        }
        self.crossings.shared = Some(contents);
    }

    /// Only a cell that both sides may read needs a content that is `Sync`.
    pub(super) fn cell_around(&mut self, content: Node, layout: &Layout) -> Node {
        let is_shared = || self.crossings.shared.as_ref().is_none_or(|shared| shared.contains(layout));
        if !self.plan.is_threaded || self.mentioned_by(layout).into_iter().any(Layout::is_rust) && !is_shared() {
            return Op::NewCell.of([content]);
        }
        self.crossings.hidden.push(layout.clone());
        Node::Checked(Op::NewShareableCell, self.at, vec![content])
    }

    /// The value of a variable that is only used in place. If that is a new cell, it needs no claim.
    pub(super) fn kept_private(&mut self, var: Var, value: Node) -> Node {
        match value {
            Node::Runtime(Op::NewCell, content) | Node::Checked(Op::NewShareableCell, _, content)
                if self.plan.is_threaded =>
            {
                self.plan.private_cells.insert(var);
                Node::Runtime(Op::NewPrivateCell, content)
            }
            other => other,
        }
    }

    pub(super) fn mark_what_crosses(&mut self) {
        let (plan, mut hidden) = (&mut self.plan, mem::take(&mut self.crossings.hidden));
        if !plan.is_threaded {
            return;
        }
        let payloads = plan.named.values().flat_map(|named| &named.payloads).map(|payload| &payload.parts);
        hidden.extend(payloads.chain(&plan.uniform_cases).chain(&plan.pools).cloned());
        for layout in &hidden {
            layout.visit(&mut |part| {
                if let Layout::Rust(index) = part {
                    plan.rust_types[*index].crosses = true;
                }
            });
        }
        let mut pending = [hidden, mem::take(&mut self.crossings.seen)].concat();
        while let Some(layout) = pending.pop() {
            layout.visit(&mut |part| {
                if let Layout::Native(index, _) = part
                    && !mem::replace(&mut plan.natives[*index].crosses, true)
                {
                    let native = &plan.natives[*index];
                    pending.push(plan.variables[native.captures.0].layout.clone());
                }
            });
        }
    }
}
