//! `par`. The sides run in turn, and what they touched is then compared. Without a race, no other schedule could have
//! given other values.

use super::hole::Hole;
use super::location::Location;
use super::machine::{Control, Machine};
use super::outcome::{Event, Outcome, Reduced};
use super::store::{Access, AccessKind};
use super::value::{Tuple, Value};
use crate::syntax::ast::Expr;
use std::collections::HashMap;
use std::rc::Rc;

/// To compare this many accesses costs as much fuel as one step.
const ACCESSES_PER_STEP: usize = 16;

impl<'p> Machine<'p> {
    /// Both functions are on top of the stack. The one that runs later stays there.
    pub(super) fn fork(&mut self, expr: &'p Expr) -> Reduced<'p, Event> {
        let earlier = self.operands.remove(self.operands.len() - 2 + usize::from(self.is_mirrored));
        self.push(Hole::Side(expr, self.store.accesses().len(), None));
        self.step_beta(expr.span, earlier, 0).map(|_| Event::Side(usize::from(self.is_mirrored)))
    }

    pub(super) fn side_done(
        &mut self,
        expr: &'p Expr,
        start: usize,
        middle: Option<usize>,
        value: Value<'p>,
    ) -> Reduced<'p, Event> {
        let waiting = self.pop();
        let Some(middle) = middle else {
            self.operands.push(value);
            self.push(Hole::Side(expr, start, Some(self.store.accesses().len())));
            return self.step_beta(expr.span, waiting, 0).map(|_| Event::Side(usize::from(!self.is_mirrored)));
        };
        self.fuel = self.fuel.saturating_sub(((self.store.accesses().len() - start) / ACCESSES_PER_STEP) as u64);
        self.check_for_race(start, middle)?;
        let results = if self.is_mirrored { vec![value, waiting] } else { vec![waiting, value] };
        self.control = Control::Return(Value::Tuple(Rc::new(Tuple(results))));
        Ok(Event::Join)
    }

    fn check_for_race(&self, start: usize, middle: usize) -> Reduced<'p, ()> {
        let (earlier, later) = self.store.accesses()[start..].split_at(middle - start);
        let mut touched: HashMap<Location, &Access> = HashMap::new();
        for (location, access) in self.with_members(earlier) {
            touched.entry(location).and_modify(|it| *it = if it.only_reads { access } else { it }).or_insert(access);
        }
        for (location, access) in self.with_members(later) {
            if let Some(other) = touched.get(&location).filter(|other| !other.only_reads || !access.only_reads) {
                return Err(Outcome::Race { span: access.site.span, location, other: other.site.span });
            }
        }
        Ok(())
    }

    /// To kill an arena is to kill its cells.
    fn with_members<'a>(&'a self, accesses: &'a [Access]) -> impl Iterator<Item = (Location, &'a Access)> {
        accesses.iter().flat_map(|access| {
            let members = self.store.cells()[access.location.0].members.iter().flatten();
            let members = members.take_while(|_| access.kind == AccessKind::Kill);
            std::iter::once(&access.location).chain(members).map(move |location| (*location, access))
        })
    }
}
