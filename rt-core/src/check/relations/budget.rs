//! The budget that makes checking end, and the limits that a program can pass.

use crate::limits;
use crate::span::Span;

pub struct Budget {
    fuel: u64,
    pub(super) subtyping_depth: u32,
    exceeded: Option<(Limit, Span)>,
}

#[derive(Clone, Copy)]
pub enum Limit {
    Steps,
    SubtypingDepth,
    /// A substitution gave up.
    SubstitutionSize,
    WrittenDepth,
    ParameterLists,
    RecursiveTypes,
    TypeSize,
    TypeDepth,
}

impl Budget {
    pub fn for_tokens(tokens: u64) -> Budget {
        let fuel = limits::CHECKING_STEPS + limits::CHECKING_STEPS_PER_TOKEN * tokens;
        Budget { fuel, subtyping_depth: 0, exceeded: None }
    }

    /// Whether any steps are left afterwards.
    pub(super) fn pay(&mut self, steps: u64) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0
    }

    pub fn exceed(&mut self, limit: Limit, span: Span) {
        self.exceeded.get_or_insert((limit, span));
    }

    /// The first limit that was passed, which ends all checking.
    pub fn exceeded(&self) -> Option<(Limit, Span)> {
        self.exceeded
    }

    pub fn holds(&self) -> bool {
        self.exceeded.is_none()
    }
}
