//! A test's claim that is not what was inferred.

use crate::check::rules::View;
use crate::check::types::{Effect, QType};
use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

impl View<'_> {
    pub(super) fn claimed_type(&self, inferred: &QType, claimed: &QType, span: Span) -> Diagnostic {
        let (inferred, claimed) = (self.cx.show(inferred).text, self.cx.show_expected(claimed));
        Diagnostic::new(Code::Type, span, format!("the inferred type is `{inferred}`, not `{claimed}`"))
    }

    pub(super) fn claimed_effect(&self, inferred: &Effect, claimed: &Effect, span: Span) -> Diagnostic {
        let (inferred, claimed) = (self.cx.show_effect(inferred).text, self.cx.show_effect(claimed).text);
        Diagnostic::new(Code::Effect, span, format!("the inferred effect is `{inferred}`, not `{claimed}`"))
    }
}
