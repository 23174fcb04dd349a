//! Damages the tokens of real programs. Whatever comes of it, nothing may panic, and what is accepted must be safe.

use crate::campaign::Counterexample;
use crate::properties::{FUEL, Property, Violation, without_panic};
use crate::{cases, cases_directory, generate};
use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rt_core::check::{check, explain};
use rt_core::interpret::{self, Outcome};
use rt_core::syntax;
use std::ops::Range;

const VOCABULARY: &str = r#"val def type import if else while new Ref own move not reset shift rust free take swap print par
    self fresh any pure use read kill Unit Int Bool Str Top Nothing Rust true _ let fn r#val é ; , : = => := <: .. . ^ @ # ! - +
    == && || < | * 0 1.0 0.1.2 1e9 1u8 99999999999999999999 "text" b"bytes" 'c' 'a () [] {} (0) [Int] {fresh}
    struct enum match for in Arena List Option Result Some None Ok Err len get push pop set remove clear ? [0] {a: 0} {..}"#;

/// Gives the streams that broke a property.
pub fn run(seeds: Range<u64>) -> Vec<Counterexample> {
    let cases = cases::read_all(&cases_directory());
    let vocabulary: Vec<_> = lex(VOCABULARY).into_iter().collect();
    let attempt = |seed| {
        let mut rng = Rng::with_seed(seed).fork();
        let mut tokens = match rng.bool() {
            true => lex(&cases[rng.usize(..cases.len())].source),
            false => lex(&syntax::print(&generate::program(seed))),
        };
        let mut own = Vec::new();
        flatten(tokens.clone(), &mut own);
        for _ in 0..*rng.choice(&[1, 1, 1, 2, 3, 8])? {
            let spares = if own.is_empty() || rng.bool() { &vocabulary } else { &own };
            tokens = damage(tokens, spares, &mut rng);
        }
        let violation = without_panic(|| survives(tokens.clone())).err()?;
        Some(Counterexample { seed, violation, source: tokens.to_string() })
    };
    let mut failures: Vec<_> = seeds.filter_map(attempt).collect();
    failures.sort_by_key(|failure| failure.source.len());
    failures
}

fn lex(text: &str) -> TokenStream {
    text.parse().expect("the text is made of Rust tokens")
}

fn flatten(tokens: TokenStream, all: &mut Vec<TokenTree>) {
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            flatten(group.stream(), all);
        }
        all.push(token);
    }
}

fn damage(tokens: TokenStream, spares: &[TokenTree], rng: &mut Rng) -> TokenStream {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    let spare = spares[rng.usize(..spares.len())].clone();
    if tokens.is_empty() {
        return spare.into();
    }
    let (at, other) = (rng.usize(..tokens.len()), rng.usize(..tokens.len()));
    let delimiter = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None][rng.usize(..4)];
    match (tokens[at].clone(), rng.u32(..20)) {
        (TokenTree::Group(group), 0..16) => {
            tokens[at] = Group::new(group.delimiter(), damage(group.stream(), spares, rng)).into();
        }
        (TokenTree::Group(group), 16) => tokens[at] = Group::new(delimiter, group.stream()).into(),
        (TokenTree::Group(group), 17) => drop(tokens.splice(at..=at, group.stream())),
        (_, 0..3 | 18) => drop(tokens.remove(at)),
        (_, 3..6) => tokens.insert(at, spare),
        (_, 6) => tokens.truncate(at),
        (_, 7..9) => tokens.swap(at, other),
        (_, 9) => {
            let run = tokens.drain(at.min(other)..at.max(other)).collect();
            tokens.insert(at.min(other), Group::new(delimiter, run).into());
        }
        // A name in place of a name often leaves a program that gets as far as the checker.
        (TokenTree::Ident(_), _) => {
            let names: Vec<_> = spares.iter().filter(|spare| matches!(spare, TokenTree::Ident(_))).collect();
            tokens[at] = rng.choice(names).cloned().unwrap_or(spare);
        }
        _ => tokens[at] = spare,
    }
    tokens.into_iter().collect()
}

fn survives(tokens: TokenStream) -> Result<(), Violation> {
    let parsed = syntax::parse(tokens, &cases_directory());
    let errors = check(&parsed.program).err();
    let explanation = explain(&parsed.program);
    for error in parsed.diagnostics.iter().chain(errors.iter().flatten()) {
        parsed.sources.spans(error.span);
        parsed.sources.render(error);
    }
    let outcome = interpret::run(&parsed.program, FUEL).outcome;
    let is_accepted = parsed.diagnostics.is_empty() && (errors.is_none() || explanation.diagnostics.is_empty());
    let property = match outcome {
        Outcome::DeadCell { .. } if is_accepted => Property::NoDeadCell,
        Outcome::Race { .. } if is_accepted => Property::NoRace,
        Outcome::Stuck { .. } if is_accepted => Property::NeverStuck,
        _ => return Ok(()),
    };
    Err(Violation { property, detail: outcome.to_string() })
}
