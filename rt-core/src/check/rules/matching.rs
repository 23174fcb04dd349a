//! `match`. The guards follow each other, and the bodies are alternatives.

use super::checker::Checker;
use super::coverage::{Coverage, coverage};
use super::failure::{DataFault, Failure, Site};
use super::foreign::is_splice;
use super::loans::{Mode, Part};
use super::looks::{is_all_rust, tail, tail_span};
use super::patterns::Findings;
use super::value::{Hint, Value};
use crate::check::types::{Event, Label, QType, Type};
use crate::span::Span;
use crate::syntax::ast::{Arm, Expr, ExprKind, Foreign, Literal, Name, Pattern};
use crate::typed::{self, Case, Form, Local};

/// An arm whose body has yet to take the type of the whole.
struct CheckedArm {
    case: Case,
    names: Vec<Local>,
    guard: Option<typed::Expr>,
    body: Value,
    span: Span,
}

impl Checker {
    pub(super) fn t_match(&mut self, subject: &Expr, arms: &[Arm], hint: &Hint, span: Span) -> Value {
        let (part, ty) = self.subject(subject, &Vec::from_iter(arms.iter().map(|arm| &arm.pattern)));
        self.select(part, ty, arms, hint, span)
    }

    /// A `match` that the checker has written, on a value that it has checked.
    pub(super) fn match_value(&mut self, subject: Value, arms: &[Arm], span: Span) -> Value {
        let (part, ty) = self.subject_value(subject, &Vec::from_iter(arms.iter().map(|arm| &arm.pattern)));
        self.select(part, ty, arms, &Hint::None, span)
    }

    fn select(&mut self, part: Part, ty: QType, arms: &[Arm], hint: &Hint, span: Span) -> Value {
        let subject = part.expr.span;
        if matches!(ty.ty, Type::Nothing) {
            return Value::unreachable(vec![part.expr], span);
        }
        let (borrowed, part) = (part.loans.pending.clone(), self.lent_at_once(part));
        let mut findings = Findings::default();
        let checked = self.arms(arms, &ty, hint, &mut findings);
        let subject_term =
            self.lasting_until_now(part, borrowed.as_ref().map(|it| Failure::LentThroughMatch(&it.name)));
        if !findings.is_faulty {
            self.check_coverage(&checked, subject, span);
        }
        let ty = self.type_of_arms(&checked, hint);
        let finish = |CheckedArm { case, names, guard, body, .. }| typed::Arm {
            case,
            names,
            guard,
            body: body.coerce(ty.clone()).expr,
        };
        let (arms, opens_rust) = (checked.into_iter().map(finish).collect(), findings.opens_rust);
        Value::new(typed::ExprKind::Match(Box::new(typed::Match { subject: subject_term, arms, opens_rust })), ty, span)
    }

    /// Its type is opened, so all the arms see its fresh cells under the same hidden names.
    fn subject(&mut self, subject: &Expr, patterns: &[&Pattern]) -> (Part, QType) {
        let value = match &subject.kind {
            ExprKind::Tuple(parts) => return self.tuple_subject(parts, patterns, subject.span),
            ExprKind::Foreign(Foreign::Borrow { .. }, _) => self.rust_operand(subject, Mode::Value),
            ExprKind::Rust(_) if patterns.iter().any(|it| it.has_variant()) => self.rust_operand(subject, Mode::Value),
            _ => self.expr(subject, &Hint::None),
        };
        let value = if is_splice(subject) { self.as_rust(subject, value) } else { value };
        self.subject_value(value, patterns)
    }

    fn subject_value(&mut self, value: Value, patterns: &[&Pattern]) -> (Part, QType) {
        let span = value.expr.span;
        if value.open.is_some() {
            let ty = value.ty.clone();
            return (self.named_part(value, Name::made_up(span, None), Mode::Value), ty);
        }
        let ty = patterns.iter().fold(value.ty.clone(), |ty, pattern| self.destructurable(pattern, &ty));
        let Value { expr, ty, .. } = value.coerce(ty);
        (self.without_loans(expr), self.env.open(ty, &Label::hidden(span)))
    }

    /// Its Rust components keep their loans, and the others their types.
    fn tuple_subject(&mut self, written: &[Expr], patterns: &[&Pattern], span: Span) -> (Part, QType) {
        let component = |(index, part): (usize, &Expr)| {
            let tuples = patterns.iter().filter(|it| matches!(it, Pattern::Tuple(..)));
            self.subject(part, &Vec::from_iter(tuples.filter_map(|it| it.parts().get(index))))
        };
        let (parts, types): (Vec<Part>, Vec<QType>) = written.iter().enumerate().map(component).unzip();
        let ty = QType::tuple(types);
        if parts.iter().any(|part| part.expr.form().is_some()) {
            let whole = self.operation(Form::Tuple, parts, span);
            return (self.named_part(whole, Name::made_up(span, None), Mode::Value), ty);
        }
        let kind = typed::ExprKind::Tuple(parts.into_iter().map(|part| part.expr).collect());
        (self.without_loans(Value::new(kind, ty.clone(), span).expr), ty)
    }

    fn arms(&mut self, arms: &[Arm], subject: &QType, hint: &Hint, findings: &mut Findings) -> Vec<CheckedArm> {
        let (first_kill, mut hint) = (self.env.log.kills.len(), self.hint_for_arms(arms, subject, hint));
        let (mut checked, mut kills, mut all_leave) = (Vec::new(), Vec::<Event>::new(), true);
        for arm in arms {
            let start = self.start();
            let (case, names) = (self.case(&arm.pattern, subject, findings), std::mem::take(&mut findings.names));
            let test = |this: &mut Self, guard| this.expect(guard, &Type::Bool.untracked(), Site::Condition).expr;
            let guard = arm.guard.as_ref().map(|guard| self.optionally(|this| test(this, guard)));
            let (before, span) = (self.env.liveness.checkpoint(&self.env.cx), tail_span(&arm.body));
            let after_guard = self.env.log.kills.len();
            let (body, leaves) = self.path(|this| {
                let Value { expr, ty, .. } = this.expr(&arm.body, &hint);
                Value { expr, ty: this.leave_scope(ty, start.mark, span).0, open: None }
            });
            self.names.scope.truncate(start.scope);
            kills.append(&mut self.env.log.kills.split_off(after_guard));
            self.env.liveness.roll_back(before);
            all_leave &= leaves;
            let is_rust_operand = matches!(hint, Hint::Operand(_)) && body.ty.ty.is_rust();
            if (hint.ty().is_none() || is_rust_operand) && !matches!(body.ty.ty, Type::Nothing) {
                hint = Hint::of(&body.ty.ty);
            }
            checked.push(CheckedArm { case, names, guard, body, span });
        }
        self.flow.has_left |= all_leave;
        kills.into_iter().for_each(|event| self.env.kill(event));
        self.env.log.may_skip(first_kill);
        checked
    }

    /// The first arm tells the type of the others, unless it is a number beside a Rust value, or is all Rust.
    fn hint_for_arms(&mut self, arms: &[Arm], subject: &QType, hint: &Hint) -> Hint {
        let [first, others @ ..] = arms else { return hint.clone() };
        let may_be_rust = |arm: &Arm| match tail(&arm.body).kind {
            ExprKind::Name(_) | ExprKind::Binary(..) => subject.ty.is_rust() && arm.pattern.has_variant(),
            ref other => matches!(other, ExprKind::Foreign(..)),
        };
        let is_number = matches!(tail(&first.body).kind, ExprKind::Literal(Literal::Int(_)));
        let takes_type = is_number && others.iter().any(may_be_rust)
            || is_all_rust(&first.body) && !others.iter().all(|arm| is_all_rust(&arm.body));
        if takes_type && hint.ty().is_none() { Hint::Type(self.env.inferred.of(self.env.at)) } else { hint.clone() }
    }

    fn type_of_arms(&mut self, arms: &[CheckedArm], hint: &Hint) -> QType {
        arms.iter().fold(Type::Nothing.untracked(), |earlier, CheckedArm { body, span, .. }| {
            self.note_branch(*span, &body.ty);
            self.common_type(&earlier, &body.ty, hint).unwrap_or_else(|| {
                self.fail(Failure::Branches { found: &body.ty, other: &earlier, span: *span });
                Type::Error.untracked()
            })
        })
    }

    fn check_coverage(&mut self, arms: &[CheckedArm], subject: Span, whole: Span) {
        let cases = arms.iter().filter(|arm| arm.guard.is_none()).map(|arm| &arm.case);
        if let Coverage::Lacks(missing) = coverage(cases, || self.env.spend()) {
            let has_guard = arms.iter().any(|arm| arm.guard.is_some());
            // The `match` that stands for a `val` is where its pattern is.
            self.fail(match arms[0].span == whole {
                true => Failure::Data(DataFault::Refutable(&missing), whole),
                false => Failure::Uncovered { missing: &missing, has_guard, span: subject },
            });
        }
    }
}
