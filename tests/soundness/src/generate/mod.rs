//! A generator of programs that are well shaped, but for a rare deliberate slip.
//!
//! It tracks `Shape`s, so that what it calls is a function and what it frees is a cell. It knows nothing of
//! qualifiers and effects: it kills and uses at random, and its annotations are guesses. Telling the safe programs
//! from the others is left to the checker.
//!
//! A method gives `None` when it runs into a shape that has no value, and the nearest statement tries again.

mod annotate;
mod arenas;
mod build;
mod class;
mod construct;
mod consume;
mod control;
mod data_plots;
mod declare;
mod defs;
mod export;
mod functions;
mod lists;
mod matching;
mod members;
mod nominal;
mod operations;
mod par;
mod paths;
mod plot;
mod produce;
mod race_plots;
mod rust;
mod scope;
mod shape;
mod staged;
mod statements;
mod stored;
mod strings;
mod style;
mod views;

pub use shape::Shape;

use crate::boundary::code::Code;
use control::Targets;
use fastrand::Rng;
use rt_core::check::check;
use rt_core::diagnostic::Diagnostic;
use rt_core::syntax::ast::{Block, Class, Expr, Program};
use rt_core::{syntax, typed};
use rust::Standing;
use scope::Entry;
use std::rc::Rc;
use style::{Story, Style};

/// Each family has a program for every seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// No Rust code, and a value that is plain data.
    Pure,
    /// Rust code and Rust values, and a value that may hold handles and functions.
    Boundary,
    /// The same in the body of a class, whose methods Rust calls.
    Class,
}

/// A program, with what its tree does not hold.
#[derive(Clone)]
pub struct Generated {
    pub family: Family,
    pub seed: u64,
    /// Before name resolution.
    pub program: Program,
    /// Indexed by `RustId`.
    pub blocks: Rc<[Code]>,
    /// The shape of its value, or `Top` for any plain data.
    pub result: Shape,
}

/// The pure program with this number.
pub fn program(seed: u64) -> Program {
    Family::Pure.generate(seed).program
}

/// Whether the programs of this seed may have structs, enums, lists and arenas.
pub fn has_data(seed: u64) -> bool {
    matches!(seed % 11, 2..=4 | 9)
}

/// Whether the programs of this seed may have `par` and `@read`.
pub fn has_par(seed: u64) -> bool {
    seed % 7 == 3
}

/// Whether the Rust code of this seed may share a cell with the snippet's.
fn has_sharing(seed: u64) -> bool {
    has_par(seed) || seed % 7 == 5
}

impl Family {
    pub fn generate(self, seed: u64) -> Generated {
        // Neighbouring seeds would otherwise start with related draws.
        let mut rng = Rng::with_seed(seed).fork();
        let style = Style { matches: if seed % 5 == 4 { 30 } else { 0 }, ..self.style(&mut rng) };
        let style = if has_data(seed) { style.with_data(&mut rng) } else { style };
        let style = if has_par(seed) { style.with_par(&mut rng) } else { style };
        let style = if has_sharing(seed) { style.with_sharing() } else { style };
        let mut generator = Generator::new(rng, style);
        let (body, result, class) = generator.whole();
        let program = Program { body, bindings: Vec::new(), claim: None, class };
        Generated { family: self, seed, program, blocks: generator.blocks.into(), result }
    }

    fn style(self, rng: &mut Rng) -> Style {
        let plots = match self {
            Family::Pure => 55,
            Family::Boundary => 25,
            Family::Class => 0,
        };
        let style = if rng.u32(..100) < plots { Style::for_plot(rng) } else { Style::draw(rng).with_control(rng) };
        match self {
            Family::Pure => style,
            Family::Boundary if rng.u32(..100) < 15 => Style { natives: 60, ..style },
            Family::Boundary => style.at_boundary(rng),
            Family::Class => style.for_class(rng),
        }
    }
}

impl Generated {
    /// With an edit of its tree.
    pub fn with_program(&self, program: &Program) -> Generated {
        Generated { program: program.clone(), blocks: self.blocks.clone(), result: self.result.clone(), ..*self }
    }

    pub fn source(&self) -> String {
        let blocks = self.blocks.clone();
        syntax::print_with_rust(&self.as_written(), move |id| blocks[id.0 as usize].to_string())
    }

    /// The resolved tree for the interpreter, and the checker's verdict.
    pub fn checked(&self) -> (Program, Result<typed::Program, Vec<Diagnostic>>) {
        let (mut program, mut written) = (self.program.clone(), self.as_written());
        let unresolved = [syntax::resolve(&mut program), syntax::resolve(&mut written)].concat();
        (program, if unresolved.is_empty() { check(&written) } else { Err(unresolved) })
    }

    /// Only the interpreter needs the tuple of a class's methods.
    fn as_written(&self) -> Program {
        let mut program = self.program.clone();
        program.body.tail.take_if(|_| self.family == Family::Class);
        program
    }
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
    /// The `def`s that will stand after the one being made, and so are unknown to its signature.
    later_defs: Vec<Rc<str>>,
    standing: Standing,
    targets: Targets,
    /// How much of the scope is outside the enclosing function or loop, so that a use of it is a copy.
    outer: usize,
    /// The arena in which new cells belong, since the value being made is of a type in it.
    home: Option<Rc<str>>,
    /// How many constructors are around the expression or the pattern being made.
    nesting: u32,
    blocks: Vec<Code>,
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
    fn new(rng: Rng, style: Style) -> Generator {
        Generator {
            rng,
            budget: style.size,
            style,
            scope: Vec::new(),
            mentions: Vec::new(),
            answer: None,
            countdown: None,
            later_defs: Vec::new(),
            standing: Standing::Outside,
            targets: Targets { result: Some(Shape::Unit), ..Targets::default() },
            outer: 0,
            home: None,
            nesting: 0,
            blocks: Vec::new(),
            names: 0,
            tokens: 0,
        }
    }

    fn whole(&mut self) -> (Block, Shape, Option<Class>) {
        let body = match self.style.story {
            Story::Free => self.snippet(),
            Story::Value => self.plotted_snippet(),
            Story::Paths => self.snippet_of_paths(),
            Story::Data => self.snippet_of_data(),
            Story::Race => self.snippet_of_race(),
            Story::Class => return self.class(),
        };
        let (body, result) =
            if self.sometimes(self.style.exports) { self.with_export(body) } else { (body, Shape::Top) };
        (body, result, None)
    }

    fn weighted(&mut self, weights: &[u32]) -> usize {
        let mut ticket = self.rng.u32(..weights.iter().sum::<u32>());
        let holds_ticket = |&weight: &u32| ticket.checked_sub(weight).map(|rest| ticket = rest).is_none();
        weights.iter().position(holds_ticket).expect("the ticket is below the sum")
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Draws nothing for 0, so that what only boundary programs have leaves the pure ones as they are.
    fn sometimes(&mut self, percent: u32) -> bool {
        percent > 0 && self.chance(percent)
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
