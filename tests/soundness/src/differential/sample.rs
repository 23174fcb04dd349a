//! An accepted program as Rust source, with what it must print.

use crate::boundary::code::LOCALS;
use crate::boundary::{Expected, Feature, Stop, rehearse};
use crate::generate::{Family, Generated, has_par};
use std::collections::BTreeSet;

pub const SUPPORT: &str = include_str!("../../support.rs");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layout {
    /// Whatever suits each value best.
    Chosen,
    /// The one that can hold any value, everywhere.
    General,
}

impl Layout {
    fn macro_path(self) -> &'static str {
        match self {
            Layout::Chosen => "rt::rt!",
            Layout::General => GENERAL_MACRO,
        }
    }
}

/// The hidden macro that forces [`Layout::General`].
const GENERAL_MACRO: &str = "rt::__general!";

pub struct Sample {
    pub family: Family,
    pub seed: u64,
    pub source: String,
    /// Rust statements that use up the snippet's value.
    pub driver: String,
    pub expected: Vec<Expected>,
    pub features: BTreeSet<Feature>,
}

/// The accepted programs that end, from this seed on.
pub fn samples(family: Family, first_seed: u64) -> impl Iterator<Item = Sample> {
    (first_seed..).filter_map(move |seed| Sample::of(&family.generate(seed)))
}

/// Those that run a `par`.
pub fn samples_with_par(family: Family, first_seed: u64) -> impl Iterator<Item = Sample> {
    let samples =
        (first_seed..).filter(|seed| has_par(*seed)).filter_map(move |seed| Sample::of(&family.generate(seed)));
    samples.filter(|sample| sample.features.contains(&Feature::Forks))
}

impl Sample {
    /// `None` unless the program is accepted and ends, and its lines have a fixed order.
    pub fn of(generated: &Generated) -> Option<Sample> {
        let (program, checked) = generated.checked();
        let rehearsal = rehearse(generated, &program, Some(&checked.ok()?.export));
        let ends = matches!(rehearsal.stop, None | Some(Stop::Panic | Stop::Left));
        (ends && !rehearsal.depends_on_schedule).then(|| Sample {
            family: generated.family,
            seed: generated.seed,
            source: generated.source(),
            driver: rehearsal.driver,
            expected: rehearsal.expected,
            features: rehearsal.features,
        })
    }

    pub fn size(&self) -> usize {
        self.source.len() + self.driver.len()
    }

    /// Nothing forces the general layout on a class.
    pub fn layouts(&self) -> &'static [Layout] {
        if self.family == Family::Class { &[Layout::Chosen] } else { &[Layout::Chosen, Layout::General] }
    }

    /// A function `program`, which needs `support.rs`.
    pub fn function(&self, layout: Layout) -> String {
        let (source, is_class) = (indent(&self.source), self.family == Family::Class);
        let value = match is_class {
            true => format!("rt::class! {{ class Object() {{\n{source}}} }}\nlet value = Object::new();"),
            false => format!("let value = {} {{\n{source}}};", layout.macro_path()),
        };
        let locals = LOCALS.iter().filter(|(name, _)| self.source.contains(&format!("#{name}")));
        let locals: String = locals.map(|(name, datum)| format!("let {name} = {datum};\n")).collect();
        let body = indent(&format!("{locals}{value}\n{}", self.driver));
        // Such warnings would be about the generated code, and not about its expansion.
        let diverges = ["return", "panic!", "unreachable!"].iter().any(|word| self.source.contains(word));
        let unreachable = if diverges { "unreachable_code, unused_variables, " } else { "" };
        let uncalled = if is_class { "dead_code, " } else { "" };
        format!("#[allow({unreachable}{uncalled}dropping_copy_types)]\npub fn program() {{\n{body}}}\n")
    }

    /// A whole `main.rs`.
    pub fn main(&self, layout: Layout) -> String {
        let Sample { family, seed, .. } = self;
        let function = self.function(layout);
        format!("// {family:?} seed {seed}\n{function}\nfn main() {{\n    observe(program);\n}}\n\n{SUPPORT}")
    }
}

fn indent(text: &str) -> String {
    text.lines().flat_map(|line| ["    ", line, "\n"]).collect()
}
