//! A test's claim about the type or the effect of a snippet's final expression. It must be exact, up to aliases.

use super::checker::{Checker, Start};
use super::failure::Failure;
use crate::check::relations::Env;
use crate::check::types::{QType, Type, VarSet};
use crate::syntax::ast::{self, Claim};

impl Checker {
    pub(super) fn check_claim(&mut self, claim: &Claim, inferred: &QType, start: Start) {
        match claim {
            _ if inferred.ty.has_error() => {}
            Claim::Type(written) => self.check_claimed_type(written, inferred),
            Claim::Effect(written) => self.check_claimed_effect(written, start),
        }
    }

    /// A claim of `@use` also holds of a read.
    fn ignoring_writes(&mut self, test: impl FnOnce(&mut Env) -> bool) -> bool {
        self.env.ignores_writes = true;
        let answer = test(&mut self.env);
        self.env.ignores_writes = false;
        answer
    }

    fn check_claimed_type(&mut self, written: &ast::QType, inferred: &QType) {
        let claimed = self.annotation(written);
        let fitted = self.env.subsume(inferred, &claimed);
        let equivalent =
            fitted.is_ok_and(|claimed| self.ignoring_writes(|env| env.subsume(&claimed, inferred).is_ok()));
        // The spelling of a type cannot say that a tuple's shared part is sealed.
        let shown = |ty: Type| self.env.cx.show(&ty.at(inferred.qual.clone())).text;
        let spellings = [inferred.ty.clone(), inferred.ty.with_reads_as_uses()].map(shown);
        if !equivalent && !spellings.contains(&self.env.cx.show(&claimed).text) {
            self.fail(Failure::ClaimedType { inferred, claimed: &claimed, span: written.span });
        }
    }

    fn check_claimed_effect(&mut self, written: &ast::Effects, start: Start) {
        let inferred = self.env.effect_since(start.log, start.mark);
        let claimed = self.reading(None, |reader| reader.written_effect(Some(written), VarSet::default()));
        if self.env.e_sub(&inferred, &claimed).is_err()
            || self.ignoring_writes(|env| env.e_sub(&claimed, &inferred).is_err())
        {
            self.fail(Failure::ClaimedEffect { inferred: &inferred, claimed: &claimed, span: written.span });
        }
    }
}
