//! The error for a name that is not declared, with the best guess at what was meant.

use super::{Resolver, Space};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::Name;
use crate::syntax::hints;

/// Each guess reads every name in scope, so only the first errors get one.
const GUESSES: usize = 20;

const BUILT_IN_VALUES: &[&str] = &["free", "take", "swap", "print", "par", "true", "false"];
const BUILT_IN_TYPES: &[&str] =
    &["Unit", "Int", "Bool", "Str", "Top", "Nothing", "Ref", "Rust", "List", "Option", "Result", "Arena"];
const BUILT_IN_QUALIFIERS: &[&str] = &["fresh", "self", "any"];

pub(super) fn message(space: Space, name: &str) -> String {
    match space {
        Space::Value => format!("`{name}` is not declared"),
        Space::Type => format!("the type `{name}` is not declared"),
    }
}

impl Resolver {
    pub(super) fn unbound(&mut self, space: Space, name: &Name) {
        if !self.is_news(space, name) {
            return;
        }
        let text = &*name.text;
        let help = match space {
            Space::Value => self.explain_value(name, BUILT_IN_VALUES).unwrap_or_else(|| {
                self.unexplained.push((self.diagnostics.len(), name.text.clone()));
                format!("if it is a Rust variable, write `#{text}`; otherwise declare it first, with `val` or `def`")
            }),
            Space::Type => {
                self.unknown_types.push((self.diagnostics.len(), name.text.clone()));
                self.explain_type(name)
            }
        };
        self.report_unbound(space, name, help);
    }

    pub(super) fn unbound_in_qualifier(&mut self, name: &Name) {
        if !self.is_news(Space::Value, name) {
            return;
        }
        let help = match self.types.find(name) {
            Some(_) => format!("`{0}` is a type; name its qualifier where it is declared, as in `[{0}^q]`", name.text),
            None => (self.explain_value(name, BUILT_IN_QUALIFIERS))
                .unwrap_or_else(|| "a qualifier or an effect can mention only names declared before it".to_owned()),
        };
        self.report_unbound(Space::Value, name, help);
    }

    pub(super) fn unbound_struct(&mut self, name: &Name) {
        if !self.is_news(Space::Type, name) {
            return;
        }
        let help = self.guess(Space::Type, name, &[]).unwrap_or_else(|| {
            let text = &name.text;
            format!(
                "declare it with `struct`; build a Rust struct with `#({text} {{ .. }})`, or with \
                 `rust(a, b) {{ {text} {{ .. }} }}` if it needs the snippet's names"
            )
        });
        self.report_unbound(Space::Type, name, help);
    }

    /// A declaration with a syntax error has left a value of the same name.
    pub(super) fn not_a_variant(&mut self, name: &Name) {
        let declared = self.values.find(name).map(|index| self.values.entries[index].binding);
        if declared.is_some_and(|binding| self.failed.contains(&binding)) || !self.is_news(Space::Value, name) {
            return;
        }
        let help = match self.types.find(name) {
            Some(_) => format!("a struct is written with braces: `{} {{ .. }}`", name.text),
            None => {
                self.guess(Space::Value, name, &["Some", "None", "Err"]).filter(|_| declared.is_none()).unwrap_or_else(
                    || "declare it in an `enum`; of Rust's enums a `match` knows only `Option` and `Result`".to_owned(),
                )
            }
        };
        let error = Diagnostic::new(Code::Unbound, name.span, format!("`{}` is not a variant", name.text));
        self.diagnostics.push(error.help(help));
    }

    fn is_news(&mut self, space: Space, name: &Name) -> bool {
        !self.incomplete && !name.text.is_empty() && self.reported[space as usize].insert(name.text.clone())
    }

    fn report_unbound(&mut self, space: Space, name: &Name, help: String) {
        self.diagnostics.push(Diagnostic::new(Code::Unbound, name.span, message(space, &name.text)).help(help));
    }

    fn explain_value(&self, name: &Name, built_in: &[&'static str]) -> Option<String> {
        let text = &*name.text;
        let fixed = match self.values.spelt(text) {
            _ if text == "_" => Some("`_` discards a value; give it a name to use it"),
            Some(entry) if entry.hidden => Some("a function's name is in scope in its body, but not in its signature"),
            Some(_) => Some("the name spelt like it comes from another macro; pass it to the macro as an `$ident`"),
            None if self.types.spelt(text).is_some() => Some("this is the name of a type, and a value is needed here"),
            None => hints::for_value(text),
        };
        fixed.map(str::to_owned).or_else(|| self.guess(Space::Value, name, built_in))
    }

    fn explain_type(&self, name: &Name) -> String {
        let text = &*name.text;
        let fixed = match text {
            "_" => Some("leave the whole annotation out to have it inferred"),
            _ if self.values.find(name).is_some() => Some("this is the name of a value, and a type is needed here"),
            _ => hints::for_type(text),
        };
        (fixed.map(str::to_owned).or_else(|| self.guess(Space::Type, name, BUILT_IN_TYPES))).unwrap_or_else(|| {
            format!("declare it with `struct`, `enum` or `type`, or as a parameter, `[{text}]`; a Rust type is written `Rust[{text}]`")
        })
    }

    fn guess(&self, space: Space, name: &Name, built_in: &[&'static str]) -> Option<String> {
        if self.reported.iter().map(|names| names.len()).sum::<usize>() > GUESSES {
            return None;
        }
        let scope = if space == Space::Value { &self.values } else { &self.types };
        let declared = scope.entries.iter().rev().filter(|entry| !entry.hidden).map(|entry| &*entry.text);
        let written: Vec<char> = name.text.to_lowercase().chars().collect();
        let scored =
            declared.chain(built_in.iter().copied()).filter_map(|text| Some((distance(&written, text)?, text)));
        scored.min_by_key(|&(distance, _)| distance).map(|(_, text)| format!("did you mean `{text}`?"))
    }

    /// A name that is declared somewhere else was more likely meant than a Rust variable.
    pub(super) fn point_at_declarations(&mut self) {
        for (index, text) in self.unknown_types.iter().filter(|(_, text)| self.data.names.contains(text)) {
            self.diagnostics[*index].help = Some(format!(
                "`{text}` is not in scope here: a type is known after its declaration, and in an unbroken run of \
                 structs and enums"
            ));
        }
        for (index, text) in self.unexplained.iter().take(GUESSES) {
            if self.bindings.iter().any(|binding| binding.text == *text) {
                let error = &mut self.diagnostics[*index];
                error.notes.push(format!("`{text}` is declared elsewhere, but is not in scope here"));
                error.help = Some(format!(
                    "a name lasts from the end of its declaration to the end of its block, and only a `def` can \
                     call itself, or a `def` right after it; a Rust variable is written `#{text}`"
                ));
            }
        }
    }
}

/// How many insertions, deletions, changes and swaps of neighbours turn one into the other, whatever their case.
/// `None` if that is more than a slip: one for every three characters.
fn distance(written: &[char], candidate: &str) -> Option<usize> {
    const LONGEST: usize = 64;
    let allowed = written.len() / 3;
    if written.len() > LONGEST || candidate.chars().count().abs_diff(written.len()) > allowed {
        return None;
    }
    let candidate: Vec<char> = candidate.to_lowercase().chars().collect();
    let mut rows = vec![(0..=candidate.len()).collect::<Vec<_>>()];
    for (i, &a) in written.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &b) in candidate.iter().enumerate() {
            let mut best = (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a == candidate[j - 1] && b == written[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        if row.iter().all(|&cost| cost > allowed) {
            return None;
        }
        rows.push(row);
    }
    Some(rows[written.len()][candidate.len()]).filter(|&cost| cost <= allowed)
}
