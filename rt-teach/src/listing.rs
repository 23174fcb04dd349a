//! A program with one statement on each line, and what the checker inferred in a comment after it.

use crate::source::{Inferred, Source, for_each_block, items};
use rt_core::diagnostic::Diagnostic;
use rt_core::explanation::Statement;
use rt_core::span::{Span, TokenId};
use rt_core::syntax::ast::{BindingId, Block};
use std::collections::{BTreeMap, HashMap};

/// Comments line up after the longest line that is no wider than this.
const COMMENT_COLUMN: usize = 56;
const INDENT: &str = "    ";

pub fn listing(source: &Source) -> String {
    let inferred = source.infer();
    let mut layout = Layout { source, inferred: &inferred, breaks: BTreeMap::new(), comments: BTreeMap::new() };
    layout.block(&source.program().body, 0, HashMap::new());
    let lines = layout.lines();
    let widths = lines.iter().map(|line| line.code.chars().count());
    let column = widths.filter(|width| *width <= COMMENT_COLUMN).max().unwrap_or(0);

    let mut text = String::new();
    let mut errors = inferred.errors.iter().peekable();
    for Line { code, comment, last } in lines {
        text += &comment.map_or(format!("{code}\n"), |comment| format!("{code:column$}  // : {comment}\n"));
        while let Some(error) = errors.next_if(|error| error.span.first <= last) {
            text += &error_line(source, error, column);
        }
    }
    text.extend(errors.map(|error| error_line(source, error, column)));
    text
}

fn error_line(source: &Source, error: &Diagnostic, column: usize) -> String {
    let imported = source.locate(error.span).filter(|place| place.file.is_imported());
    let place = imported.map(|place| format!(" (at {place})")).unwrap_or_default();
    format!("{:column$}  // Error! [{}] {}{place}\n", "", error.code, error.message)
}

struct Layout<'a> {
    source: &'a Source,
    inferred: &'a Inferred,
    /// The tokens that start a line, with their depth.
    breaks: BTreeMap<TokenId, usize>,
    /// By the last token of their statement.
    comments: BTreeMap<TokenId, String>,
}

struct Line<'a> {
    code: String,
    comment: Option<&'a str>,
    last: TokenId,
}

/// What each name that a statement has declared means now.
type Scope<'a> = HashMap<&'a str, BindingId>;

impl<'a> Layout<'a> {
    fn block(&mut self, block: &Block, depth: usize, mut scope: Scope<'a>) {
        for (span, expr) in items(block) {
            self.breaks.insert(span.first, depth);
            self.breaks.entry(TokenId(span.last.0 + 1)).or_insert(depth);
            if let Some(expr) = expr {
                for_each_block(expr, &mut |inner| self.nested(inner, depth, &scope));
            }
            if let Some(statement) = self.inferred.statements.get(&span) {
                scope.extend(statement.declares.iter().map(|name| (self.source.name(name.binding), name.binding)));
                self.comments.insert(span.last, self.comment(statement, &scope));
            }
        }
    }

    /// A block that is one expression stays on its line.
    fn nested(&mut self, block: &Block, depth: usize, scope: &Scope<'a>) {
        if !block.stmts.is_empty() {
            self.block(block, depth + 1, scope.clone());
            self.breaks.insert(block.span.last, depth);
        } else if let Some(tail) = &block.tail {
            for_each_block(tail, &mut |inner| self.nested(inner, depth, scope));
        }
    }

    fn comment(&self, statement: &Statement, scope: &Scope) -> String {
        let named = statement.dead.iter().map(|binding| (self.source.name(*binding), binding));
        let visible = named.filter(|(name, binding)| !name.is_empty() && scope.get(name).is_none_or(|b| b == *binding));
        let dead: Vec<&str> = visible.map(|(name, _)| name).collect();
        let dead = if dead.is_empty() { String::new() } else { format!("; dead: {}", dead.join(", ")) };
        format!("{}; {}{dead}", statement.ty, statement.effect)
    }

    /// Copies the main file's tokens, with one space wherever there was any.
    fn lines(&self) -> Vec<Line<'_>> {
        let mut lines: Vec<Line> = Vec::new();
        let mut end = 0;
        for token in (0..).map(TokenId) {
            let place = self.source.locate(Span { first: token, last: token });
            let Some(place) = place.filter(|place| !place.file.is_imported()) else { break };
            let text = &place.file.text[place.range.start.max(end)..place.range.end.max(end)];
            let comment = self.comments.get(&token).map(String::as_str);
            match (lines.last_mut(), self.breaks.get(&token)) {
                _ if text.is_empty() => continue,
                (Some(line), depth) if depth.is_none() || text == ";" => {
                    line.code.extend([if place.range.start > end { " " } else { "" }, text]);
                    line.comment = comment.or(line.comment);
                    line.last = token;
                }
                (_, depth) => lines.push(Line {
                    code: INDENT.repeat(depth.map_or(0, |depth| *depth)) + text,
                    comment,
                    last: token,
                }),
            }
            end = place.range.end;
        }
        lines
    }
}
