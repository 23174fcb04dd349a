//! A generator of programs that are well shaped, but for a rare deliberate slip.
//!
//! It tracks `Shape`s, so that what it calls is a function and what it frees is a cell. It knows nothing of
//! qualifiers and effects: it kills and uses at random, and its annotations are guesses. Telling the safe programs
//! from the others is left to the checker.
//!
//! A method gives `None` when it runs into a shape that has no value, and the nearest statement tries again.

mod annotate;
mod build;
mod consume;
mod functions;
mod plot;
mod produce;
mod scope;
mod shape;
mod statements;
mod style;

use fastrand::Rng;
use rt_core::syntax::ast::{Expr, Program};
use scope::Entry;
use shape::Shape;
use std::rc::Rc;
use style::Style;

/// The program with this number, before name resolution. Its value is plain data.
pub fn program(seed: u64) -> Program {
    // Neighbouring seeds would otherwise start with related draws.
    let mut rng = Rng::with_seed(seed).fork();
    let is_plotted = rng.u32(..100) < 55;
    let style = if is_plotted { Style::for_plot(&mut rng) } else { Style::draw(&mut rng) };
    let mut generator = Generator {
        rng,
        budget: style.size,
        style,
        scope: Vec::new(),
        mentions: Vec::new(),
        answer: None,
        countdown: None,
        names: 0,
        tokens: 0,
    };
    let body = if is_plotted { generator.plotted_snippet() } else { generator.snippet() };
    Program { body, bindings: Vec::new(), claim: None }
}

struct Generator {
    rng: Rng,
    style: Style,
    /// Once it is spent, only the smallest forms are chosen.
    budget: i32,
    scope: Vec<Entry>,
    /// The names used so far, from which annotations are guessed.
    mentions: Vec<Rc<str>>,
    /// The shape of the enclosing `reset`, where a `shift` may stand.
    answer: Option<Shape>,
    /// The parameter that the enclosing recursive function counts down.
    countdown: Option<Rc<str>>,
    names: u32,
    tokens: u32,
}

type Shaped = (Expr, Shape);

/// Evaluates one of the arms, chosen by weight.
macro_rules! choose {
    ($generator:ident, { $($weight:expr => $arm:expr),+ $(,)? }) => {{
        let weights = [$($weight),+];
        let mut arms = 0..;
        let chosen = Some($generator.weighted(&weights));
        $(if arms.next() == chosen { $arm } else)+ { unreachable!("some weight is positive") }
    }};
}
use choose;

impl Generator {
    fn weighted(&mut self, weights: &[u32]) -> usize {
        let mut ticket = self.rng.u32(..weights.iter().sum::<u32>());
        let holds_ticket = |&weight: &u32| ticket.checked_sub(weight).map(|rest| ticket = rest).is_none();
        weights.iter().position(holds_ticket).expect("the ticket is below the sum")
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// 1 while there is budget left, and then 0: a factor for the weights of large forms.
    fn spend(&mut self) -> u32 {
        self.budget -= 1;
        u32::from(self.budget >= 0)
    }

    /// Whether even the small forms have gone on for too long, as when a function needs its own result.
    fn is_overdrawn(&self) -> bool {
        self.budget < -30
    }
}
