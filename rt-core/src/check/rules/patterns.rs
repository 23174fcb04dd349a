//! Patterns that look into a value. Each name in one is an alias of a part, so it is never fresh.

use super::checker::Checker;
use super::construct::Chosen;
use super::failure::Failure;
use super::value::Value;
use crate::check::types::{Label, QType, Type};
use crate::syntax::ast::{Arm, Expr, ExprKind, Foreign, Literal, Name, Pattern};
use crate::typed::{Case, Local, VariantCase};

/// What the patterns of one `match` have shown so far.
#[derive(Default)]
pub struct Findings {
    /// Those of the present arm.
    pub names: Vec<Local>,
    pub opens_rust: bool,
    pub is_faulty: bool,
}

impl Checker {
    /// Binds the pattern's names. [`Type::Unknown`] stands for a part of a Rust value.
    pub(super) fn case(&mut self, pattern: &Pattern, value: &QType, findings: &mut Findings) -> Case {
        let is_rust = matches!(value.ty, Type::Rust(_) | Type::Unknown);
        let case = match pattern {
            Pattern::Wildcard(_) => return Case::Wildcard,
            Pattern::Name(name) => {
                let is_part = matches!(value.ty, Type::Unknown) || value.ty.number().is_some();
                let value = if is_part { self.env.inferred.of(name.span).untracked() } else { value.clone() };
                findings.names.push(self.bind(name, value));
                return Case::Name(findings.names.len() - 1);
            }
            _ if matches!(value.ty, Type::Nothing) => {
                return Case::Absurd(self.cases_at(pattern, Type::Nothing, findings));
            }
            Pattern::Literal(literal) if is_rust || fits(literal, &value.ty) => Some(literal_case(literal)),
            Pattern::Literal(_) => None,
            Pattern::Tuple(_, span) if is_rust => {
                Some(Case::Tuple(self.cases_at(pattern, Type::Unknown, findings), *span))
            }
            Pattern::Tuple(patterns, span) => {
                value.ty.as_tuple().filter(|it| it.parts.len() == patterns.len()).map(|tuple| {
                    let parts = self.env.components(tuple, &value.qual, &Label::hidden(*span));
                    Case::Tuple(
                        patterns.iter().zip(&parts).map(|(it, part)| self.case(it, part, findings)).collect(),
                        *span,
                    )
                })
            }
            Pattern::Data(constructor, patterns, span) => match self.chosen(constructor, patterns.len(), *span) {
                Some(chosen) if is_rust && chosen.data.is_builtin() || value.ty.data() == Some(&chosen.data) => {
                    Some(self.variant_case(chosen, pattern, value, findings))
                }
                Some(_) => None,
                None => return self.faulty_case(pattern, findings),
            },
        };
        findings.opens_rust |= is_rust;
        case.unwrap_or_else(|| {
            self.fail(Failure::Case { pattern, ty: &value.ty });
            self.faulty_case(pattern, findings)
        })
    }

    fn variant_case(&mut self, chosen: Chosen, pattern: &Pattern, value: &QType, findings: &mut Findings) -> Case {
        let Chosen { data, variant: index, order, .. } = chosen;
        let range = data.variants[index].parts.clone();
        let types = match value.ty.data() {
            Some(_) => self.parts_of(value, range),
            None => vec![Type::Unknown.untracked(); range.len()],
        };
        let mut parts = vec![Case::Wildcard; types.len()];
        order.iter().zip(pattern.parts()).for_each(|(at, it)| parts[*at] = self.case(it, &types[*at], findings));
        let shapes = types.iter().map(|part| part.ty.shape()).collect();
        Case::Variant(Box::new(VariantCase { data, index, parts, shapes, span: pattern.span() }))
    }

    fn cases_at(&mut self, pattern: &Pattern, ty: Type, findings: &mut Findings) -> Vec<Case> {
        let value = ty.untracked();
        pattern.parts().iter().map(|part| self.case(part, &value, findings)).collect()
    }

    fn faulty_case(&mut self, pattern: &Pattern, findings: &mut Findings) -> Case {
        findings.is_faulty = true;
        Case::Absurd(self.cases_at(pattern, Type::Error, findings))
    }

    /// Reads `val Point { x, y } = value` as `val (x, y) = match (value) { Point { x, y } => (x, y) }`.
    pub(super) fn as_simple_pattern(&mut self, pattern: &Pattern, value: Value) -> (Pattern, Value) {
        let (mut inner, mut names, span, mark) = (pattern.clone(), Vec::new(), pattern.span(), self.env.cx.mark());
        self.rename(&mut inner, &mut names);
        let mention = |(outer, inner): (Name, Name)| {
            (Pattern::Name(outer), Expr { span: inner.span, kind: ExprKind::Name(inner) })
        };
        let (mut patterns, mut mentions): (Vec<Pattern>, Vec<Expr>) = names.into_iter().map(mention).unzip();
        let (simple, kind) = match patterns.len() {
            0 => (Pattern::Wildcard(span), ExprKind::Literal(Literal::Unit)),
            1 => (patterns.remove(0), mentions.remove(0).kind),
            _ => (Pattern::Tuple(patterns, span), ExprKind::Tuple(mentions)),
        };
        let mut value =
            self.match_value(value, &[Arm { pattern: inner, guard: None, body: Expr { kind, span } }], span);
        value.ty = self.leave_scope(value.ty, mark, span).0;
        (simple, value)
    }

    /// Also collects each name with the one that replaces it.
    fn rename(&mut self, pattern: &mut Pattern, names: &mut Vec<(Name, Name)>) {
        match pattern {
            Pattern::Name(name) => {
                let inner = self.names.made_up(name.span);
                names.push((std::mem::replace(name, inner.clone()), inner));
            }
            Pattern::Tuple(parts, _) | Pattern::Data(_, parts, _) => {
                parts.iter_mut().for_each(|it| self.rename(it, names))
            }
            Pattern::Wildcard(_) | Pattern::Literal(_) => {}
        }
    }
}

fn literal_case(literal: &Expr) -> Case {
    match &literal.kind {
        ExprKind::Literal(own) => Case::Literal(own.clone(), literal.span),
        ExprKind::Foreign(Foreign::Literal(code, _), _) => Case::Tokens(*code),
        _ => Case::Wildcard,
    }
}

fn fits(literal: &Expr, ty: &Type) -> bool {
    let ExprKind::Literal(literal) = &literal.kind else { return false };
    matches!(
        (literal, ty),
        (Literal::Unit, Type::Unit)
            | (Literal::Int(_), Type::Int)
            | (Literal::Bool(_), Type::Bool)
            | (Literal::Str(_), Type::Str)
    )
}
