//! `match`, which is Rust's own on the general layout of its subject.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Arm, Node, Step};
use crate::typed::{self, Capture, Shape};

impl<'a> Lowering<'a> {
    pub(super) fn select(&mut self, whole: &'a typed::Match, result: &Shape) -> Value {
        let (subject, steps) = self.with_loans(&whole.subject);
        let (mut arms, values): (Vec<Arm>, Vec<Value>) = whole.arms.iter().map(|arm| self.arm(arm)).unzip();
        let general = self.general(result);
        let (bodies, layout) = self.join(values, &general);
        arms.iter_mut().zip(bodies).for_each(|(arm, body)| arm.body = body);
        Value::new(Node::Select(Box::new(subject), arms).after(steps), layout)
    }

    /// The body comes apart, since its layout is yet to be settled.
    fn arm(&mut self, arm: &'a typed::Arm) -> (Arm, Value) {
        let (vars, body) = self.with_locals(&arm.names, |this| this.branch(&arm.body));
        // The names have moved nowhere yet when the guard runs.
        for (name, var) in arm.names.iter().zip(&vars) {
            let place = Place::borrowed(Node::Var(*var), self.general(&name.shape));
            self.frame.slots.insert(Capture::Name(name.id), place);
        }
        let guard = arm.guard.as_ref().map(|guard| self.expr(guard).node);
        let guard = guard.map(|guard| guard.after(vars.iter().copied().map(Step::Identify).collect()));
        (Arm { case: arm.case.clone(), vars, guard, body: Node::UNIT }, body)
    }
}
