//! Where values of several layouts meet, and where a choice of closures parts again.

use super::lowering::Lowering;
use super::value::{Place, Value};
use crate::plan::{Layout, Node, Var};

/// How many closures a value may be known to be one of.
const CHOICE_LIMIT: usize = 8;

impl Lowering<'_> {
    /// Gives all the values one layout. `general` is that of their type.
    pub(super) fn join(&mut self, values: Vec<Value>, general: &Layout) -> (Vec<Node>, Layout) {
        let layout = joined(&values, general);
        (values.into_iter().map(|value| self.convert(value, &layout).node).collect(), layout)
    }

    /// Does something with whichever closure a choice is.
    pub(super) fn dispatch(
        &mut self,
        choice: Place,
        general: &Layout,
        mut action: impl FnMut(&mut Self, Place) -> Value,
    ) -> Value {
        let arm = |case: &Layout| {
            let (var, place) =
                self.unnamed(&if choice.is_owned { case.clone() } else { Layout::borrowed(case.clone()) });
            (var, action(self, place.target()))
        };
        let (vars, values): (Vec<Var>, Vec<Value>) = choice.layout.parts().iter().map(arm).unzip();
        let (arms, layout) = self.join(values, general);
        let subject = if choice.is_owned { choice.node } else { choice.reference() };
        Value::new(Node::Match(Box::new(subject), vars.into_iter().zip(arms).collect()), layout)
    }
}

/// A layout that all the values can take.
pub fn joined(values: &[Value], general: &Layout) -> Layout {
    values.iter().fold(Layout::Jump, |joined, value| joined_layout(&joined, &value.layout, general))
}

fn joined_layout(one: &Layout, other: &Layout, general: &Layout) -> Layout {
    use Layout::{Choice, Closure, Jump, Never, Tuple};
    match (one, other, general) {
        (Jump, only, _) | (only, Jump, _) | (Never, only, _) | (only, Never, _) => only.clone(),
        _ if one.skeleton() == other.skeleton() => one.clone(),
        (Tuple(ones), Tuple(others), Tuple(generals)) => {
            Tuple((0..ones.len()).map(|index| joined_layout(&ones[index], &others[index], &generals[index])).collect())
        }
        (Closure(_) | Choice(_), Closure(_) | Choice(_), _) => {
            let known: Vec<Layout> = cases(one).iter().map(Layout::skeleton).collect();
            let new = cases(other).iter().filter(|case| !known.contains(&case.skeleton()));
            let cases: Vec<Layout> = cases(one).iter().chain(new).cloned().collect();
            if cases.len() <= CHOICE_LIMIT { Choice(cases.into()) } else { general.clone() }
        }
        _ => general.clone(),
    }
}

fn cases(function: &Layout) -> &[Layout] {
    if let Layout::Choice(cases) = function { cases } else { std::slice::from_ref(function) }
}
