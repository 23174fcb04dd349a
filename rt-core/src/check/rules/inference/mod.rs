//! Inference of type arguments and their qualifiers. It only proposes them: the ordinary rules then check the call.

mod unknowns;

use super::calls::{Argument, Step};
use super::checker::Checker;
use super::looks::is_all_rust;
use super::value::Hint;
use crate::check::types::{Effect, Function, Param, QType, Type, VarSet};
use crate::check::written::Meaning;
use crate::span::Span;
use crate::syntax::ast::{self, Expr, ExprKind};
use unknowns::{Unknowns, Variance};

/// How often a call's lambdas are checked again because their parameter types grew.
const ROUNDS: usize = 4;

/// An argument with its parameter.
struct Slot<'s, 'a> {
    param: Param,
    argument: &'s mut Argument<'a>,
    after: Preceding,
}

impl Slot<'_, '_> {
    /// As in `r => new Ref(r)`, where the content must be the type argument's, which only a second round knows.
    fn returns_cell_of_param(&self) -> bool {
        let Some(Type::Function(function)) = self.argument.value.as_ref().map(|value| &value.ty.ty) else {
            return false;
        };
        let mut params = function.params.iter().map(|param| param.binder.var);
        params.any(|param| function.result.has_contravariant(param))
    }
}

/// The strongest latent effect between the start of a chain and an argument.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Preceding {
    Nothing,
    Use,
    Kill,
}

impl Preceding {
    fn then(self, effect: &Effect) -> Preceding {
        let own = match effect {
            _ if !effect.kills.is_empty() => Preceding::Kill,
            _ if !effect.uses.is_empty() => Preceding::Use,
            _ => Preceding::Nothing,
        };
        self.max(own)
    }

    /// Checking an argument early puts its effects first. Before a kill that is unsound, and before a use it may
    /// reject a safe call, so it is done only if there is something to learn.
    fn allows_early(self, formal: &Type) -> bool {
        self == Preceding::Nothing || self == Preceding::Use && formal.is_tracked()
    }
}

impl Checker {
    /// `written` arguments may lack their qualifiers. `steps` are the rest of the chain.
    pub(super) fn infer_type_arguments(
        &mut self,
        generic: &Function,
        reached: &VarSet,
        written: Option<Vec<QType>>,
        steps: &mut [(Step, Span)],
        hint: &Hint,
    ) -> Vec<QType> {
        let mut unknowns = Unknowns::new(generic, reached);
        if let Some(written) = written {
            let written: Vec<QType> = written.iter().map(|argument| self.env.cx.as_type_argument(argument)).collect();
            if written.iter().all(|argument| !argument.qual.is_open()) {
                return written;
            }
            unknowns.give(written);
        }
        let (mut slots, result) = slots(generic, steps, &mut unknowns);
        let wanted = hint.ty().filter(|ty| !matches!(ty, Type::Unit)).map(|ty| ty.clone().untracked());
        let context = result.zip(wanted);
        // The parts of a constructor are often others, or new cells, which need to know what is expected of them.
        let needs_context =
            |result: &QType| result.ty.data().is_some() || slots.iter().any(|it| is_all_rust(it.argument.expr));
        if let Some((result, wanted)) = context.as_ref().filter(|(result, _)| needs_context(result)) {
            self.learn(&mut unknowns, result, wanted, Variance::Below);
        }
        // No argument with effects may be checked before an earlier one.
        let (mut waiting, mut in_order) = (Vec::new(), true);
        for (index, slot) in slots.iter_mut().enumerate().filter(|(_, slot)| slot.argument.value.is_none()) {
            let (expr, formal) = (slot.argument.expr, self.current(&unknowns, &slot.param.ty).ty);
            if self.takes_inputs(expr, &slot.param.ty.ty) && is_inert(expr) {
                self.learn_from_plain_parts(&mut unknowns, &slot.param.ty, expr);
                waiting.push(index);
            } else if is_inert(expr) || in_order && slot.after.allows_early(&formal) {
                slot.argument.value = Some(self.argument(expr, &Hint::of(&formal)));
                self.learn_from(&mut unknowns, slot);
            } else {
                in_order = false;
            }
        }
        self.learn_from_all(&mut unknowns, generic, &slots);
        if let Some((result, wanted)) = &context {
            self.learn(&mut unknowns, result, wanted, Variance::Below);
        }
        self.check_lambdas(&mut unknowns, generic, &mut slots, &waiting);
        self.solve(&unknowns, generic)
    }

    /// Lambdas have no effects, so they can wait for the other arguments to tell their parameter types.
    fn check_lambdas(&mut self, unknowns: &mut Unknowns, generic: &Function, slots: &mut [Slot], lambdas: &[usize]) {
        for round in 1..=ROUNDS {
            let attempt = self.attempt();
            let (mut left, mut assumed) = (lambdas.to_vec(), Vec::new());
            while !left.is_empty() {
                let ready = left.iter().position(|index| !self.inputs_of(unknowns, &slots[*index]).has_unknown());
                let index = left.remove(ready.unwrap_or(0));
                if ready.is_none() {
                    self.fall_back_on_bounds(unknowns, generic);
                }
                assumed.push((index, self.inputs_of(unknowns, &slots[index])));
                let hint = Hint::of(&self.current(unknowns, &slots[index].param.ty).ty);
                slots[index].argument.value = Some(self.argument(slots[index].argument.expr, &hint));
                self.learn_from_all(unknowns, generic, slots);
            }
            let needs_result_type = round == 1
                && self.errors.count == attempt.errors.count
                && lambdas.iter().any(|index| slots[*index].returns_cell_of_param());
            // What a faulty lambda taught is no reason to try again: that would lose its error.
            let stale = |(index, was): &(usize, Type)| {
                let now = self.inputs_of(unknowns, &slots[*index]);
                !now.same(was) && !now.has_error()
            };
            if round == ROUNDS || !needs_result_type && !assumed.iter().any(stale) {
                return;
            }
            self.discard(attempt);
            lambdas.iter().for_each(|index| slots[*index].argument.value = None);
        }
    }

    /// Whether it is, or holds, a function that takes its parameter types from its place.
    fn takes_inputs(&mut self, expr: &Expr, formal: &Type) -> bool {
        match (&expr.kind, formal) {
            (ExprKind::Lambda(..) | ExprKind::TypeLambda(..), _) => true,
            (ExprKind::Name(name), Type::Function(wanted)) if !wanted.generic => {
                matches!(self.names.meaning(name), Meaning::Value(QType { ty: Type::Function(own), .. }) if own.generic)
            }
            (ExprKind::Tuple(parts), Type::Tuple(tuple)) => {
                parts.iter().zip(&tuple.parts).any(|(part, formal)| self.takes_inputs(part, &formal.ty))
            }
            _ => false,
        }
    }

    /// In `(0, (a, b) => a + b)`, the number may be all that tells the lambda's parameter types.
    fn learn_from_plain_parts(&mut self, unknowns: &mut Unknowns, formal: &QType, expr: &Expr) {
        if let (ExprKind::Tuple(parts), Type::Tuple(tuple)) = (&expr.kind, &formal.ty) {
            parts
                .iter()
                .zip(&tuple.parts)
                .for_each(|(part, formal)| self.learn_from_plain_parts(unknowns, formal, part));
        } else if matches!(expr.kind, ExprKind::Name(_) | ExprKind::Literal(_)) && !self.takes_inputs(expr, &formal.ty)
        {
            let known = self.expr(expr, &Hint::None).ty;
            self.learn(unknowns, formal, &known, Variance::Above);
        }
    }

    /// The parameter types that a lambda takes from its place, as far as they are known.
    fn inputs_of(&mut self, unknowns: &Unknowns, slot: &Slot) -> Type {
        self.current(unknowns, &inputs(&slot.param.ty.ty, slot.argument.expr).untracked()).ty
    }

    fn learn_from(&mut self, unknowns: &mut Unknowns, slot: &Slot) {
        if let Some(value) = &slot.argument.value {
            unknowns.earlier.bind_argument(&slot.param.binder, &value.ty);
            unknowns.source = Some(slot.param.binder.var);
            self.learn(unknowns, &slot.param.ty, &value.ty, Variance::Above);
        }
    }

    /// Functions come last, because what they return depends on what they are given.
    fn learn_from_all(&mut self, unknowns: &mut Unknowns, generic: &Function, slots: &[Slot]) {
        let is_function = |slot: &&Slot| matches!(slot.param.ty.ty, Type::Function(_));
        let functions = slots.iter().filter(is_function);
        for slot in slots.iter().filter(|slot| !is_function(slot)).chain(functions.clone()).chain(functions) {
            self.learn_from(unknowns, slot);
        }
        self.learn_from_bounds(unknowns, generic);
    }
}

/// Pairs arguments with parameters for as long as both go on. Also gives the result, if the chain ends there.
fn slots<'s, 'a>(
    generic: &Function,
    steps: &'s mut [(Step<'a>, Span)],
    unknowns: &mut Unknowns,
) -> (Vec<Slot<'s, 'a>>, Option<QType>) {
    let (mut slots, mut result) = (Vec::new(), generic.result.clone());
    let mut after = Preceding::Nothing.then(&generic.effect);
    for (step, _) in steps {
        let Step::Call(arguments) = step else { return (slots, None) };
        let function = loop {
            let Type::Function(function) = result.ty else { return (slots, None) };
            unknowns.enter(&function);
            result = function.result.clone();
            if !function.generic {
                break function;
            }
            after = after.then(&function.effect);
        };
        let pairs = function.params.iter().zip(arguments);
        slots.extend(pairs.map(|(param, argument)| Slot { param: param.clone(), argument, after }));
        after = after.then(&function.effect);
    }
    (slots, Some(result))
}

/// Whether it has no effect, whenever it is evaluated.
fn is_inert(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Lambda(..) | ExprKind::TypeLambda(..) | ExprKind::Name(_) | ExprKind::Literal(_) => true,
        ExprKind::Tuple(parts) => parts.iter().all(is_inert),
        _ => false,
    }
}

/// A type cut down to the parameters whose types `expr` does not write.
fn inputs(ty: &Type, expr: &Expr) -> Type {
    match (ty, &expr.kind) {
        (Type::Tuple(tuple), ExprKind::Tuple(parts)) => {
            QType::tuple(tuple.parts.iter().zip(parts).map(|(ty, part)| inputs(&ty.ty, part).untracked()).collect()).ty
        }
        (Type::Function(function), ExprKind::Name(_)) => inputs_around(function, &[], Type::Unit),
        (Type::Function(function), ExprKind::TypeLambda(_, body)) => {
            inputs_around(function, &[], inputs(&function.result.ty, body))
        }
        (Type::Function(function), ExprKind::Lambda(written, body)) => {
            inputs_around(function, written, inputs(&function.result.ty, body))
        }
        _ => Type::Unit,
    }
}

fn inputs_around(function: &Function, written: &[ast::Param], result: Type) -> Type {
    let mut params = function.params.clone();
    let annotated = params.iter_mut().zip(written).filter(|(_, written)| written.ty.is_some());
    annotated.for_each(|(param, _)| param.ty = Type::Unit.untracked());
    Function { params, result: result.untracked(), effect: Effect::default(), ..*function }.into()
}
