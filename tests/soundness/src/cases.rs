//! The `.cases` format. It needs only `std`, so any test can include this file with `#[path]`.
//!
//! A case is a header line and the snippet below it. Text before the first header is a comment.
//!
//! | Header | The snippet |
//! | --- | --- |
//! | `== name => 42` | is accepted, and `{:?}` shows its value like this |
//! | `== name => error overlap` | is rejected with this code, or one of several joined by a bar |
//! | `== name => unsafe overlap` | is rejected, and would touch a dead cell if it ran |
//!
//! Without a code, any will do but `syntax` and `unbound`. A line that ends in `// error` must be the one reported.

use std::fs;
use std::path::Path;

#[derive(Clone, Debug)]
pub struct Case {
    /// `file/name`.
    pub name: String,
    pub verdict: Verdict,
    pub source: String,
}

#[derive(Clone, Debug)]
pub enum Verdict {
    Value(String),
    Rejected { codes: Vec<String>, touches_dead_cell: bool },
}

impl Case {
    /// Whether an error with this code, on this line of the snippet (from 1), is the one that the case expects.
    pub fn expects_error(&self, code: &str, line: usize) -> bool {
        let Verdict::Rejected { codes, .. } = &self.verdict else { return false };
        let marked = self.source.lines().position(|line| line.ends_with("// error"));
        let wanted =
            if codes.is_empty() { code != "syntax" && code != "unbound" } else { codes.contains(&code.into()) };
        wanted && marked.is_none_or(|index| index + 1 == line)
    }
}

/// The cases of every `.cases` file in a directory.
pub fn read_all(directory: &Path) -> Vec<Case> {
    let entries = fs::read_dir(directory).expect("the directory of cases exists");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("the directory is readable").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "cases"));
    paths.sort();
    paths.iter().flat_map(|path| read(path)).collect()
}

fn read(path: &Path) -> Vec<Case> {
    let file = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut cases: Vec<Case> = Vec::new();
    for line in fs::read_to_string(path).expect("a file of cases is UTF-8").lines() {
        if let Some((name, expected)) = line.strip_prefix("== ").and_then(|header| header.split_once(" => ")) {
            cases.push(Case { name: format!("{file}/{name}"), verdict: verdict(expected), source: String::new() });
        } else if let Some(case) = cases.last_mut().filter(|_| !line.trim().is_empty()) {
            case.source.extend([line, "\n"]);
        }
    }
    cases
}

fn verdict(expected: &str) -> Verdict {
    let (word, codes) = expected.split_once(' ').unwrap_or((expected, ""));
    if word != "error" && word != "unsafe" {
        return Verdict::Value(expected.into());
    }
    let codes = codes.split_terminator('|').map(String::from).collect();
    Verdict::Rejected { codes, touches_dead_cell: word == "unsafe" }
}
