//! Whether patterns cover every value (Maranget, *Warnings for pattern matching*). It needs no types, since one
//! pattern in a place tells which others there could be.

use crate::syntax::ast::Literal;
use crate::typed::{Case, Data, DataKind};

/// What a pattern asks of a value itself, apart from its parts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Head<'a> {
    Anything,
    Unit,
    Bool(bool),
    Tuple(usize),
    Variant(&'a Data, usize),
    /// A number, a character or a text. No list of these is complete.
    OneOfMany,
}

pub enum Coverage {
    Complete,
    /// With a pattern that no arm takes all of.
    Lacks(String),
    GaveUp,
}

/// The values that start with these heads, in prefix order, and the rows that may still take them.
struct Search<'a> {
    heads: Vec<Head<'a>>,
    /// The last pattern of a row is the next one.
    rows: Vec<Vec<&'a Case>>,
}

/// `spend` says whether the search may look at one more row.
pub fn coverage<'a>(cases: impl Iterator<Item = &'a Case>, mut spend: impl FnMut() -> bool) -> Coverage {
    let mut pending = vec![Search { heads: Vec::new(), rows: cases.map(|case| vec![case]).collect() }];
    while let Some(search) = pending.pop() {
        if search.rows.is_empty() {
            return Coverage::Lacks(spelt(&mut search.heads.into_iter()));
        }
        if !search.rows.iter().all(|_| spend()) {
            return Coverage::GaveUp;
        }
        if !search.rows.iter().any(|row| row.iter().all(|case| head(case) == Head::Anything)) {
            pending.extend(search.choices().into_iter().rev().map(|choice| search.narrowed(choice)));
        }
    }
    Coverage::Complete
}

impl<'a> Search<'a> {
    /// A head that no row asks for has the fewest rows, so the others need no look.
    fn choices(&self) -> Vec<Head<'a>> {
        let heads: Vec<Head> = self.rows.iter().filter_map(|row| row.last().copied()).map(head).collect();
        let all = match heads.iter().copied().find(|head| *head != Head::Anything) {
            None | Some(Head::OneOfMany) => vec![Head::Anything],
            Some(Head::Bool(_)) => vec![Head::Bool(true), Head::Bool(false)],
            Some(Head::Variant(data, _)) => (0..data.variants.len()).map(|index| Head::Variant(data, index)).collect(),
            Some(only) => vec![only],
        };
        all.iter().find(|choice| !heads.contains(choice)).map(|unasked| vec![*unasked]).unwrap_or(all)
    }

    fn narrowed(&self, choice: Head<'a>) -> Search<'a> {
        let narrow = |row: &Vec<&'a Case>| {
            let (next, rest) = row.split_last()?;
            let parts = match next {
                _ if head(next) == Head::Anything => vec![&Case::Wildcard; arity(choice)],
                _ if head(next) != choice => return None,
                _ => next.parts().iter().rev().collect(),
            };
            Some([rest, &parts].concat())
        };
        Search { heads: [&self.heads[..], &[choice]].concat(), rows: self.rows.iter().filter_map(narrow).collect() }
    }
}

fn head(case: &Case) -> Head<'_> {
    match case {
        Case::Name(_) | Case::Wildcard | Case::Absurd(_) => Head::Anything,
        Case::Literal(Literal::Unit, _) => Head::Unit,
        Case::Literal(Literal::Bool(truth), _) => Head::Bool(*truth),
        Case::Literal(..) | Case::Tokens(_) => Head::OneOfMany,
        Case::Tuple(parts, _) => Head::Tuple(parts.len()),
        Case::Variant(variant) => Head::Variant(&variant.data, variant.index),
    }
}

fn arity(head: Head) -> usize {
    match head {
        Head::Tuple(parts) => parts,
        Head::Variant(data, index) => data.variants[index].parts.len(),
        _ => 0,
    }
}

fn spelt<'a>(heads: &mut impl Iterator<Item = Head<'a>>) -> String {
    let head = heads.next().unwrap_or(Head::Anything);
    let parts = (0..arity(head)).map(|_| spelt(heads)).collect::<Vec<_>>();
    match head {
        Head::Anything | Head::OneOfMany => "_".into(),
        Head::Bool(truth) => truth.to_string(),
        Head::Unit | Head::Tuple(_) => format!("({})", parts.join(", ")),
        Head::Variant(data, _) if data.kind == DataKind::Struct => {
            let fields = data.fields.iter().zip(&parts).filter(|(_, part)| *part != "_");
            format!(
                "{} {{ {}.. }}",
                data.name,
                String::from_iter(fields.map(|(name, part)| format!("{name}: {part}, ")))
            )
        }
        Head::Variant(data, index) if parts.is_empty() => data.variants[index].name.to_string(),
        Head::Variant(data, index) => format!("{}({})", data.variants[index].name, parts.join(", ")),
    }
}
