//! `match`, which is Rust's own on the general layout of its subject.
//!
//! A Rust pattern cannot look behind a count. So the guard of an arm tests what is boxed, by reference, and its body
//! opens that.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Arm, Family, Layout, Node, Op, Pattern, Step, Tag, Var};
use crate::syntax::ast::Literal;
use crate::typed::{self, Capture, Case, DataKind, Shape, VariantCase};
use std::collections::VecDeque;

/// A boxed payload that a pattern has given a name, and has yet to look into.
#[derive(Clone)]
struct Boxed<'a> {
    var: Var,
    parts: Layout,
    case: &'a VariantCase,
}

/// The patterns that one of the user's becomes.
#[derive(Clone)]
struct Translation<'a, 'v> {
    /// For each name of the arm.
    vars: &'v [Var],
    /// Whether the value is known to fit.
    has_been_tested: bool,
    boxed: VecDeque<Boxed<'a>>,
    /// The names that the patterns so far have bound.
    bound: Vec<usize>,
}

impl<'a> Lowering<'a> {
    pub(super) fn select(&mut self, whole: &'a typed::Match, result: &Shape) -> Value {
        let (subject, steps) = self.with_loans(&whole.subject);
        let (mut arms, values): (Vec<Arm>, Vec<Value>) = whole.arms.iter().map(|arm| self.arm(arm)).unzip();
        let general = self.general(result);
        let (bodies, layout) = self.join(values, &general);
        arms.iter_mut().zip(bodies).for_each(|(arm, body)| arm.body = body);
        if arms.iter().zip(&whole.arms).any(|(arm, written)| arm.guard.is_some() && written.guard.is_none()) {
            arms.push(Arm { pattern: Pattern::Wildcard, guard: None, body: Op::Stop.of([]) });
        }
        Value::new(Node::Select(Box::new(Node::Term(Box::new(subject))), arms).after(steps), layout)
    }

    /// The body comes apart, since its layout is yet to be settled.
    fn arm(&mut self, arm: &'a typed::Arm) -> (Arm, Value) {
        let (vars, body) = self.with_locals(&arm.names, |this| this.branch(&arm.body));
        let mut translation =
            Translation { vars: &vars, has_been_tested: false, boxed: VecDeque::new(), bound: Vec::new() };
        let pattern = self.pattern(&arm.case, &mut translation);
        let guard = self.guard_of(arm, translation.clone());
        (Arm { pattern, guard, body: Node::UNIT }, body.after(self.openings(translation)))
    }

    fn pattern(&mut self, case: &'a Case, translation: &mut Translation<'a, '_>) -> Pattern<Var> {
        match case {
            Case::Name(index) => {
                translation.bound.push(*index);
                Pattern::Var(translation.vars[*index])
            }
            Case::Wildcard | Case::Absurd(_) => Pattern::Wildcard,
            Case::Literal(..) | Case::Tokens(_) if translation.has_been_tested => Pattern::Wildcard,
            Case::Literal(literal, span) => Pattern::Literal(literal.clone(), *span),
            Case::Tokens(code) => Pattern::Tokens(*code),
            Case::Tuple(parts, span) => {
                Pattern::Tuple(parts.iter().map(|it| self.pattern(it, translation)).collect(), *span)
            }
            Case::Variant(variant) => self.variant_pattern(variant, translation),
        }
    }

    fn variant_pattern(&mut self, case: &'a VariantCase, translation: &mut Translation<'a, '_>) -> Pattern<Var> {
        let VariantCase { data, index, parts, span, .. } = case;
        let mut tag = Tag { family: Family::Enum(data.kind), index: *index, count: data.variants.len() };
        let payload = match (data.recursion.map(|named| self.payload(named, *index)), data.kind) {
            (Some((own, payload)), _) if payload.is_boxed => {
                let var = self.variable(None, &Layout::Unit);
                translation.boxed.push_back(Boxed { var, parts: payload.parts, case });
                return Pattern::Variant(own, Box::new(Pattern::Var(var)), *span);
            }
            (None, DataKind::Prelude(_)) => {
                parts.first().map_or(Pattern::Wildcard, |only| self.pattern(only, translation))
            }
            (named, _) => {
                tag = named.map_or(tag, |(own, _)| own);
                self.payload_pattern(case, translation)
            }
        };
        Pattern::Variant(tag, Box::new(payload), *span)
    }

    fn payload_pattern(&mut self, case: &'a VariantCase, translation: &mut Translation<'a, '_>) -> Pattern<Var> {
        Pattern::Tuple(case.parts.iter().map(|part| self.pattern(part, translation)).collect(), case.span)
    }

    /// The steps that bind the names which the arm's own pattern does not.
    fn openings(&mut self, mut translation: Translation<'a, '_>) -> Vec<Step> {
        let mut steps = Vec::new();
        translation.has_been_tested = true;
        while let Some(Boxed { var, parts, case }) = translation.boxed.pop_front() {
            if case.parts.iter().any(has_name) {
                let opened = self.opened(Node::Var(var), &parts);
                let opened = self.generalize(opened, &Shape::Tuple(case.shapes[..].into()));
                let whole = self.variable(None, &opened.layout);
                steps.extend([
                    Step::Let(whole, opened.node),
                    Step::Match(self.payload_pattern(case, &mut translation), whole),
                ]);
            }
        }
        let absurd = (0..translation.vars.len()).filter(|index| !translation.bound.contains(index));
        steps.extend(absurd.map(|index| Step::Let(translation.vars[index], Node::Never)));
        steps
    }

    /// The names have moved nowhere yet when the guard runs.
    fn guard_of(&mut self, arm: &'a typed::Arm, mut translation: Translation<'a, '_>) -> Option<Node> {
        let (by_value, mut tests) = (translation.bound.len(), Vec::new());
        let is_needed = |case: &Case| case.can_fail() || arm.guard.is_some() && has_name(case);
        while let Some(boxed) = translation.boxed.pop_front() {
            if boxed.case.parts.iter().any(is_needed) {
                tests.push(self.test(&boxed, &is_needed, &mut translation));
            }
        }
        for (index, (name, var)) in arm.names.iter().zip(translation.vars).enumerate() {
            let node = match translation.bound.iter().position(|bound| *bound == index) {
                Some(at) if at < by_value => Node::Var(*var),
                Some(_) => Node::Var(*var).deref(),
                None => Node::Never,
            };
            let place = Place::borrowed(node, self.general(&name.shape));
            self.frame.slots.insert(Capture::Name(name.id), place);
        }
        let identities = translation.bound[..by_value].iter().map(|index| Step::Identify(translation.vars[*index]));
        let guard = arm.guard.as_ref().map(|guard| self.expr(guard).node.after(identities.collect()));
        let truth = |value: bool| Node::Literal(Literal::Bool(value));
        tests.into_iter().rfold(guard, |inner, (subject, pattern)| {
            let fits = Arm { pattern, guard: None, body: inner.unwrap_or(truth(true)) };
            let fails = Arm { pattern: Pattern::Wildcard, guard: None, body: truth(false) };
            Some(Node::Select(Box::new(subject), vec![fits, fails]))
        })
    }

    /// A tuple of references to the parts that are needed, and the pattern for it. A uniform part is copied.
    fn test(
        &mut self,
        boxed: &Boxed<'a>,
        is_needed: &dyn Fn(&Case) -> bool,
        translation: &mut Translation<'a, '_>,
    ) -> (Node, Pattern<Var>) {
        let payload = Place::borrowed(Op::PeekBoxed.of([Node::Var(boxed.var).borrowed()]).deref(), boxed.parts.clone());
        let (mut references, mut patterns) = (Vec::new(), Vec::new());
        for (index, (case, shape)) in boxed.case.parts.iter().zip(&boxed.case.shapes).enumerate() {
            if is_needed(case) {
                let (part, wanted) = (payload.field(index), self.general(shape));
                let copy = (part.layout != wanted).then(|| self.late_copy(&part));
                references.push(copy.map_or(part.node, |copy| self.convert(copy, &wanted).node).borrowed());
                patterns.push(self.pattern(case, translation));
            }
        }
        (Node::Tuple(references), Pattern::Tuple(patterns, boxed.case.span))
    }
}

fn has_name(case: &Case) -> bool {
    case.contains(&|part| matches!(part, Case::Name(_)))
}
