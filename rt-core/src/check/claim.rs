//! A test's claim about the type or the effect of a snippet's final expression. It must be exact, up to aliases.

use super::Checker;
use super::block::Start;
use super::qualifier::VarSet;
use super::types::QType;
use crate::diagnostic::{Code, Diagnostic};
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
        let shown = self.show(inferred).text;
        let equivalent = self.subsume(inferred, &claimed).is_ok_and(|claimed| self.subsume(&claimed, inferred).is_ok());
        // The spelling of a type cannot say that a tuple's shared part is sealed.
        if !equivalent && shown != self.show(&claimed).text {
            let message = format!("the inferred type is `{shown}`, not `{}`", self.show_expected(&claimed));
            self.report(Diagnostic::new(Code::Type, written.span, message));
        }
    }

    fn check_claimed_effect(&mut self, written: &ast::Effects, start: Start) {
        let inferred = self.effect_since(start.log, start.mark);
        let claimed = self.written_effect(Some(written), VarSet::default());
        if self.e_sub(&inferred, &claimed).is_err() || self.e_sub(&claimed, &inferred).is_err() {
            let (inferred, claimed) = (self.show_effect(&inferred).text, self.show_effect(&claimed).text);
            let message = format!("the inferred effect is `{inferred}`, not `{claimed}`");
            self.report(Diagnostic::new(Code::Effect, written.span, message));
        }
    }
}
