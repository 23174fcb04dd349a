//! A test's claim about the type or the effect of a snippet's final expression. It must be exact, up to aliases.

use super::checker::{Checker, Start};
use super::failure::Failure;
use crate::check::types::{QType, VarSet};
use crate::syntax::ast::{self, Claim};

impl Checker {
    pub(super) fn check_claim(&mut self, claim: &Claim, inferred: &QType, start: Start) {
        match claim {
            _ if inferred.ty.has_error() => {}
            Claim::Type(written) => self.check_claimed_type(written, inferred),
            Claim::Effect(written) => self.check_claimed_effect(written, start),
        }
    }

    fn check_claimed_type(&mut self, written: &ast::QType, inferred: &QType) {
        let claimed = self.annotation(written);
        let shown = self.env.cx.show(inferred).text;
        let equivalent =
            self.env.subsume(inferred, &claimed).is_ok_and(|claimed| self.env.subsume(&claimed, inferred).is_ok());
        // The spelling of a type cannot say that a tuple's shared part is sealed.
        if !equivalent && shown != self.env.cx.show(&claimed).text {
            self.fail(Failure::ClaimedType { inferred, claimed: &claimed, span: written.span });
        }
    }

    fn check_claimed_effect(&mut self, written: &ast::Effects, start: Start) {
        let inferred = self.env.effect_since(start.log, start.mark);
        let claimed = self.reading(None, |reader| reader.written_effect(Some(written), VarSet::default()));
        if self.env.e_sub(&inferred, &claimed).is_err() || self.env.e_sub(&claimed, &inferred).is_err() {
            self.fail(Failure::ClaimedEffect { inferred: &inferred, claimed: &claimed, span: written.span });
        }
    }
}
