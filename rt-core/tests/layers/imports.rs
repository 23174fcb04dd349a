//! Which file of a crate names which other, by a `use` or by a path. A re-exported name counts for its own file.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A path from the root of the crate.
pub type Module = Vec<String>;

/// From one file to another.
pub type Import = (Module, Module);

pub type Files = BTreeMap<Module, String>;

pub fn read_crate(src: &Path) -> Files {
    let (mut files, mut directories) = (Files::new(), vec![(src.to_owned(), Module::new())]);
    while let Some((directory, module)) = directories.pop() {
        for path in fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let module = if matches!(name, "mod" | "lib") { module.clone() } else { child(&module, name) };
            if path.is_dir() {
                directories.push((path, module));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                files.insert(module, fs::read_to_string(path).unwrap());
            }
        }
    }
    files
}

pub fn between(files: &Files) -> Vec<Import> {
    let mut scan = Scan { files, mentions: Vec::new(), aliases: BTreeMap::new() };
    files.iter().for_each(|(module, text)| scan.code(module, text.parse().unwrap()));
    let imports = scan.mentions.iter().map(|(from, path)| (scan.file_of(from), scan.file_of(&scan.origin(path))));
    imports.filter(|(from, to)| from != to).collect()
}

fn child(module: &[String], name: &str) -> Module {
    module.iter().cloned().chain([name.to_owned()]).collect()
}

struct Scan<'a> {
    files: &'a Files,
    /// A module, and a path that it names.
    mentions: Vec<(Module, Module)>,
    /// What each name that a `use` declares stands for.
    aliases: BTreeMap<Module, Module>,
}

impl Scan<'_> {
    fn code(&mut self, module: &Module, code: TokenStream) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let (mut rest, mut is_public) = (&tokens[..], false);
        while let [first, after @ ..] = rest {
            let word = if let TokenTree::Ident(word) = first { word.to_string() } else { String::new() };
            rest = match (word.as_str(), after) {
                ("pub", [TokenTree::Group(group), after @ ..]) if group.delimiter() == Delimiter::Parenthesis => after,
                // The paths of generated code are not this crate's.
                ("quote" | "quote_spanned", [bang, _, after @ ..]) if is(bang, '!') => after,
                ("mod", [name, TokenTree::Group(body), after @ ..]) => {
                    self.code(&child(module, &name.to_string()), body.stream());
                    after
                }
                ("use", _) => {
                    let (tree, after) = after.split_at(after.iter().position(|token| is(token, ';')).unwrap_or(0));
                    self.use_tree(module, Vec::new(), tree, is_public);
                    after
                }
                ("", _) => {
                    if let TokenTree::Group(group) = first {
                        self.code(module, group.stream());
                    }
                    after
                }
                _ => {
                    let (path, after) = split_path(rest);
                    let target = self.absolute(module, &path).filter(|_| path.len() > 1);
                    self.mentions.extend(target.map(|target| (module.clone(), target)));
                    after
                }
            };
            is_public = word == "pub";
        }
    }

    fn use_tree(&mut self, module: &Module, mut path: Vec<String>, tree: &[TokenTree], is_public: bool) {
        let (segments, rest) = split_path(tree);
        path.extend(segments);
        if let [.., TokenTree::Group(branches)] = rest {
            let branches: Vec<TokenTree> = branches.stream().into_iter().collect();
            for branch in branches.split(|token| is(token, ',')).filter(|branch| !branch.is_empty()) {
                self.use_tree(module, path.clone(), branch, is_public);
            }
        } else if let Some(target) = self.absolute(module, &path) {
            let name = match rest {
                [] => target.last().cloned(),
                [_as, name] => Some(name.to_string()),
                _glob => None,
            };
            self.aliases.extend(name.map(|name| (child(module, &name), target.clone())));
            // A directory that only passes on the names of its files does not depend on them.
            if !(is_public && target.starts_with(module)) {
                self.mentions.push((module.clone(), target));
            }
        }
    }

    /// `None` if the path leads out of the crate, or starts at a name whose `use` has been counted.
    fn absolute(&self, module: &Module, path: &[String]) -> Option<Module> {
        let first = path.first()?.as_str();
        if !matches!(first, "crate" | "super" | "self") && !self.files.contains_key(&child(module, first)) {
            return None;
        }
        let mut absolute = module.clone();
        for segment in path {
            match segment.as_str() {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                _ => absolute.push(segment.clone()),
            }
        }
        Some(absolute)
    }

    /// Follows re-exports.
    fn origin(&self, path: &Module) -> Module {
        let file = self.file_of(path);
        let alias =
            path.split_at_checked(file.len() + 1).and_then(|(name, rest)| Some((self.aliases.get(name)?, rest)));
        alias.map_or(path.clone(), |(target, rest)| self.origin(&[target, rest].concat()))
    }

    fn file_of(&self, path: &[String]) -> Module {
        let mut prefixes = (0..=path.len()).rev().map(|length| &path[..length]);
        prefixes.find(|prefix| self.files.contains_key(*prefix)).unwrap_or_default().to_vec()
    }
}

/// The `a::b::c` at the start of `tokens`, and what follows it.
fn split_path(mut tokens: &[TokenTree]) -> (Vec<String>, &[TokenTree]) {
    let mut path = Vec::new();
    while let [TokenTree::Ident(segment), rest @ ..] = tokens {
        path.push(segment.to_string());
        match rest {
            [one, two, rest @ ..] if is(one, ':') && is(two, ':') => tokens = rest,
            _ => return (path, rest),
        }
    }
    (path, tokens)
}

fn is(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}
