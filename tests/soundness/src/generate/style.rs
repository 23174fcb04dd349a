//! The taste of one program. Each draws on a few features and leans on them hard, which finds more than an even mix
//! (Groce et al., *Swarm Testing*).

use super::shape::Shape;
use crate::boundary::code::Resource;
use fastrand::Rng;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Story {
    #[default]
    Free,
    /// A plot about one value.
    Value,
    /// A plot about branches, loops and jumps.
    Paths,
    /// A plot about the parts of data, or the cells of an arena.
    Data,
    /// A plot about `par`.
    Race,
    Class,
}

/// Each field but `story`, `size`, `guesses` and `staple` is a weight or a percentage; 0 turns the feature off.
#[derive(Default)]
pub struct Style {
    pub story: Story,
    /// Roughly how many choices the program may make before it must wind up.
    pub size: i32,
    pub annotations: u32,
    pub qualifiers: u32,
    /// How many qualifiers and effects it may write where none is needed. Each is a chance to be wrong.
    pub guesses: u32,
    pub kills: u32,
    /// A function body that kills one thing and then uses another.
    pub clashes: u32,
    /// `self` as the qualifier of a function in a cell.
    pub knots: u32,
    /// A bare `fresh` on a parameter or a tuple's component, which costs no guess.
    pub separation: u32,
    /// An expression of the wrong shape, to test that the checker's error is never lost.
    pub slips: u32,
    pub functions: u32,
    pub higher_order: u32,
    pub generics: u32,
    pub recursion: u32,
    pub tuples: u32,
    pub nested_cells: u32,
    pub owners: u32,
    pub branches: u32,
    pub matches: u32,
    pub loops: u32,
    /// `break`, `continue` and `return`, and the loops that suit them.
    pub jumps: u32,
    /// Runs of `def`s that mention later ones.
    pub groups: u32,
    pub resets: u32,
    pub subtyping: u32,
    pub aliases: u32,
    pub arithmetic: u32,
    /// Values of structs, enums and lists, `move` of tuples, and `==` on cells.
    pub data: u32,
    /// Of structs and enums.
    pub declarations: u32,
    pub lists: u32,
    pub arenas: u32,
    pub pars: u32,
    /// Written effects with `@read`.
    pub reads: u32,
    /// More assignments, beside the usual few.
    pub writes: u32,
    /// What most cells hold.
    pub staple: Shape,
    /// Rust code and Rust values. Pure programs have neither this nor what follows.
    pub rust: u32,
    /// Values that are not `Clone`, and the care not to copy them.
    pub tokens: u32,
    pub lending: u32,
    /// Loans of a cell as `&T`, during which the snippet's code runs.
    pub sharing: u32,
    /// Rust's methods, fields, functions and iterators.
    pub operations: u32,
    /// A Rust operation that does nothing, in a function's body.
    pub natives: u32,
    pub divergence: u32,
    pub strings: u32,
    /// Effects in the body of a type lambda.
    pub staging: u32,
    /// Generic functions in cells, and cells that reach themselves.
    pub stored_functions: u32,
    /// Handles and functions in the snippet's value.
    pub exports: u32,
}

impl Style {
    /// Nothing but the plot: it kills in few places, and guesses many qualifiers.
    pub fn for_plot(rng: &mut Rng) -> Style {
        let guesses = rng.u32(1..4);
        let mut feature = |percent: u32, weight: u32| if rng.u32(..100) < percent { weight } else { 0 };
        Style {
            story: Story::Value,
            guesses,
            annotations: feature(15, 40),
            qualifiers: 8 + feature(50, 45),
            clashes: feature(35, 70),
            knots: feature(50, 95),
            separation: feature(20, 65),
            aliases: feature(6, 1),
            slips: feature(3, 12),
            ..Style::default()
        }
    }

    pub fn draw(rng: &mut Rng) -> Style {
        let size = match rng.u32(..100) {
            0..60 => rng.i32(3..9),
            60..97 => rng.i32(9..20),
            _ => rng.i32(20..60),
        };
        let guesses = rng.u32(1..3 + size.unsigned_abs() / 3);
        let mut feature = |percent: u32, weight: u32| if rng.u32(..100) < percent { weight } else { 0 };
        Style {
            size,
            guesses,
            annotations: feature(35, 30),
            qualifiers: feature(50, 30),
            kills: 5 + feature(40, 20),
            clashes: feature(15, 30),
            knots: feature(20, 60),
            separation: feature(15, 50),
            slips: feature(3, 8),
            functions: feature(85, 30),
            higher_order: feature(40, 30),
            generics: feature(30, 50),
            recursion: feature(20, 50),
            tuples: feature(35, 25),
            nested_cells: feature(35, 25),
            owners: feature(12, 25),
            branches: feature(35, 15),
            loops: feature(12, 20),
            resets: feature(12, 25),
            subtyping: feature(15, 15),
            aliases: feature(8, 25),
            arithmetic: feature(10, 40),
            ..Style::default()
        }
    }

    /// Perhaps the same taste with jumps or groups in it, or a plot about those in its place.
    pub fn with_control(self, rng: &mut Rng) -> Style {
        match rng.u32(..100) {
            0..20 => Style { story: Story::Paths, jumps: 40, kills: 25, ..Style::default() },
            20..45 => Style { jumps: 40, loops: 25, ..self },
            45..53 => Style { groups: 30, ..self },
            53..60 => Style { jumps: 25, groups: 30, ..self },
            _ => self,
        }
    }

    /// The same taste with data and arenas in it, or a plot about those in place of one about a value.
    pub fn with_data(self, rng: &mut Rng) -> Style {
        let story = if self.story == Story::Value && rng.u32(..100) < 60 { Story::Data } else { self.story };
        let mut feature = |percent: u32, weight: u32| if rng.u32(..100) < percent { weight } else { 0 };
        Style {
            story,
            // A field, a method or a `for` on the wrong shape is a Rust operation, which only rustc refuses.
            slips: 0,
            data: 30,
            declarations: feature(65, 10),
            lists: feature(50, 30),
            arenas: feature(40, 30),
            matches: if story == Story::Free { self.matches.max(feature(25, 30)) } else { self.matches },
            knots: if story == Story::Data { self.knots / 5 } else { self.knots },
            clashes: if story == Story::Data { 0 } else { self.clashes },
            ..self
        }
    }

    /// The same taste with `par` in it, or mostly a plot about that in place of another.
    pub fn with_par(self, rng: &mut Rng) -> Style {
        let is_plot = !matches!(self.story, Story::Free | Story::Class);
        let story = if is_plot && rng.u32(..100) < 85 { Story::Race } else { self.story };
        // A new Rust value prints, which keeps a side that makes one from rustc.
        let staple = match self.staple {
            Shape::Int | Shape::Str => self.staple,
            _ if rng.bool() => Shape::Int,
            _ => Shape::Rust(Resource::Ticket),
        };
        let mut feature = |percent: u32, weight: u32| if rng.u32(..100) < percent { weight } else { 0 };
        let style = Style {
            story,
            staple,
            tokens: 0,
            pars: if story == Story::Race { 2 + feature(25, 20) } else { 25 },
            reads: feature(75, 65),
            writes: feature(70, 30),
            separation: self.separation.max(feature(40, 65)),
            ..self
        };
        if story != Story::Race {
            return style;
        }
        Style {
            kills: feature(35, 25),
            clashes: 0,
            knots: style.knots / 5,
            recursion: 60,
            generics: feature(20, 50),
            annotations: feature(35, 40),
            jumps: feature(20, 40),
            ..style
        }
    }

    /// It changes nothing in a program without Rust code.
    pub fn with_sharing(self) -> Style {
        if self.rust == 0 { self } else { Style { sharing: 60, writes: self.writes.max(15), ..self } }
    }

    /// A short constructor that seldom kills, which leaves that to the methods.
    pub fn for_class(self, rng: &mut Rng) -> Style {
        Style { story: Story::Class, size: self.size - 5, kills: 2, exports: 0, ..self.at_boundary(rng) }
    }

    /// The same taste, with Rust in it. It guesses less, since only what is accepted reaches rustc.
    pub fn at_boundary(self, rng: &mut Rng) -> Style {
        let has_tokens = rng.bool();
        let resource = Shape::Rust(if has_tokens { Resource::Token } else { Resource::Ticket });
        let staple = match rng.u32(..10) {
            0 => Shape::Int,
            1 => Shape::Str,
            2 => Shape::Tuple([resource, Shape::Int].into()),
            3 => Shape::Tuple([Shape::Rust(Resource::Ticket), resource].into()),
            _ => resource,
        };
        let mut feature = |percent: u32, weight: u32| if rng.u32(..100) < percent { weight } else { 0 };
        Style {
            size: self.size + 4,
            guesses: self.guesses.min(feature(30, 1)),
            slips: 0,
            clashes: self.clashes / 4,
            owners: self.owners.max(feature(10, 25)),
            subtyping: self.subtyping.max(feature(10, 15)),
            staple,
            rust: 30,
            tokens: 50 * u32::from(has_tokens),
            lending: 4 + feature(50, 16),
            operations: feature(60, 36),
            natives: feature(25, 50),
            divergence: feature(30, 25),
            strings: feature(22, 60),
            staging: feature(25, 80),
            stored_functions: feature(25, 16),
            exports: 65,
            ..self
        }
    }
}
