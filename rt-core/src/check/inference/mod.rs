//! Inference of type arguments and their qualifiers. It only proposes them: the ordinary rules then check the call.

mod unknowns;

use super::calls::{Argument, Step};
use super::qualifier::VarSet;
use super::subst::Subst;
use super::types::{Effect, Function, Param, QType, Type};
use super::{Checker, Hint, Value};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind};
use unknowns::{Unknowns, Variance};

/// How often a call's lambdas are checked again because their parameter types grew.
const ROUNDS: usize = 4;

/// An argument with its parameter.
struct Slot<'s, 'a> {
    param: Param,
    argument: &'s mut Argument<'a>,
    /// Whether a kill comes between the start of the chain and this argument, which then cannot be checked early.
    follows_kill: bool,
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
            let written: Vec<QType> = written.iter().map(|argument| self.as_type_argument(argument)).collect();
            if written.iter().all(|argument| !argument.qual.is_open()) {
                return written;
            }
            unknowns.give(written);
        }
        let (mut slots, result) = slots(generic, steps, &mut unknowns);
        for slot in slots.iter_mut().filter(|slot| slot.argument.value.is_none() && !is_lambda(slot.argument.expr)) {
            if !slot.follows_kill || matches!(slot.argument.expr.kind, ExprKind::Name(_) | ExprKind::Literal(_)) {
                let hint = Hint::of(&self.current(&unknowns, &slot.param.ty).ty);
                slot.argument.value = Some(self.argument(slot.argument.expr, &hint));
                self.learn_from(&mut unknowns, slot);
            }
        }
        self.learn_from_all(&mut unknowns, generic, &slots);
        if let (Some(result), Some(wanted)) = (result, hint.ty().filter(|ty| !matches!(ty, Type::Unit))) {
            self.learn(&mut unknowns, &result, &wanted.clone().untracked(), Variance::Below);
        }
        self.check_lambdas(&mut unknowns, generic, &mut slots);
        self.solve(&unknowns, generic)
    }

    /// Lambdas have no effects, so they can wait for the other arguments to tell their parameter types.
    fn check_lambdas(&mut self, unknowns: &mut Unknowns, generic: &Function, slots: &mut [Slot]) {
        let waiting = |slot: &Slot| slot.argument.value.is_none() && is_lambda(slot.argument.expr);
        let lambdas: Vec<usize> = (0..slots.len()).filter(|index| waiting(&slots[*index])).collect();
        for round in 1..=ROUNDS {
            let attempt = self.attempt();
            let (mut left, mut assumed) = (lambdas.clone(), Vec::new());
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
            if round == ROUNDS || assumed.iter().all(|(index, was)| self.inputs_of(unknowns, &slots[*index]).same(was))
            {
                return;
            }
            self.discard(attempt);
            lambdas.iter().for_each(|index| slots[*index].argument.value = None);
        }
    }

    /// The parameter types that a lambda takes from its place, as far as they are known.
    fn inputs_of(&mut self, unknowns: &Unknowns, slot: &Slot) -> Type {
        self.current(unknowns, &inputs(&slot.param.ty.ty, slot.argument.expr).untracked()).ty
    }

    fn learn_from(&mut self, unknowns: &mut Unknowns, slot: &Slot) {
        if let Some(value) = &slot.argument.value {
            unknowns.earlier.bind_argument(&slot.param.binder, &value.ty);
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

    /// A generic function where a plain one is expected is instantiated at the expected parameter types.
    pub(super) fn instantiate_for(&mut self, value: Value, expected: &Type) -> Value {
        let (Type::Function(generic), Type::Function(wanted)) = (&value.ty.ty, expected) else { return value };
        if !generic.generic || wanted.generic {
            return value;
        }
        let (generic, span) = (generic.clone(), value.expr.span);
        let mut unknowns = Unknowns::new(&generic, &value.ty.qual.vars);
        let wanted = Subst::of_self(wanted.this, &VarSet::default()).ty(&mut self.cx, &expected.with_this(None));
        self.learn(&mut unknowns, &generic.result, &wanted.untracked(), Variance::Below);
        let arguments = self.solve(&unknowns, &generic);
        let function = self.expose(value);
        self.t_tapp(function, &generic, arguments, None, &None, span)
    }
}

/// Pairs arguments with parameters for as long as both go on. Also gives the result, if the chain ends there.
fn slots<'s, 'a>(
    generic: &Function,
    steps: &'s mut [(Step<'a>, Span)],
    unknowns: &mut Unknowns,
) -> (Vec<Slot<'s, 'a>>, Option<QType>) {
    let (mut slots, mut result) = (Vec::new(), generic.result.clone());
    let mut follows_kill = !generic.effect.kills.is_empty();
    for (step, _) in steps {
        let Step::Call(arguments) = step else { return (slots, None) };
        let function = loop {
            let Type::Function(function) = result.ty else { return (slots, None) };
            unknowns.enter(&function);
            result = function.result.clone();
            if !function.generic {
                break function;
            }
            follows_kill |= !function.effect.kills.is_empty();
        };
        let pairs = function.params.iter().zip(arguments);
        slots.extend(pairs.map(|(param, argument)| Slot { param: param.clone(), argument, follows_kill }));
        follows_kill |= !function.effect.kills.is_empty();
    }
    (slots, Some(result))
}

fn is_lambda(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Lambda(..) | ExprKind::TypeLambda(..))
}

/// A function type cut down to the parameters whose types `lambda` does not write.
fn inputs(ty: &Type, lambda: &Expr) -> Type {
    let Type::Function(function) = ty else { return Type::Unit };
    let mut params = function.params.clone();
    let body = match &lambda.kind {
        ExprKind::TypeLambda(_, body) => body,
        ExprKind::Lambda(written, body) => {
            let annotated = params.iter_mut().zip(written).filter(|(_, written)| written.ty.is_some());
            annotated.for_each(|(param, _)| param.ty = Type::Unit.untracked());
            body
        }
        _ => return Type::Unit,
    };
    let result = inputs(&function.result.ty, body).untracked();
    Function { this: function.this, generic: function.generic, params, result, effect: Effect::default() }.into()
}
