//! The shape of the sources: no modules import each other in a circle, and no layer imports one above it.

mod imports;

use imports::{Import, Module};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Directories of the workspace that have no circle at any depth, each with its layers, if any, lowest first.
const DIRECTORIES: &[(&str, &[&str])] = &[
    ("rt-core/src/check", &["types", "relations", "written", "rules", "report"]),
    ("rt-core/src/cps", &[]),
    ("rt-core/src/interpret", &[]),
    ("rt-core/src/typed", &[]),
    ("rt-core/src/settle", &[]),
    ("rt-core/src/plan", &[]),
    ("rt-core/src/lower", &[]),
    ("rt-macros/src", &[]),
    ("rt-runtime/src", &[]),
];

/// What each module of one directory imports from the others. The directory's own file is [`OWN_FILE`].
type Siblings<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

const OWN_FILE: &str = "mod";

#[test]
fn the_sources_have_no_circle_and_no_upward_import() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut found = Vec::new();
    for (directory, layers) in DIRECTORIES {
        let (package, inside) = directory.split_once("/src").expect("a directory of sources");
        let root: Module = inside.split('/').skip(1).map(String::from).collect();
        let imports = imports::between(&imports::read_crate(&workspace.join(package).join("src")));
        assert!(imports.iter().any(|(from, _)| from.starts_with(&root)), "nothing in {directory} imports anything");
        found.extend(faults(&imports, &root, layers).into_iter().map(|fault| format!("{package}: {fault}")));
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn faults_are_found_however_they_are_spelt() {
    let faults_of = |high: &str, low: &str| {
        let files = [
            ("", "mod high; mod low; pub use high::High; fn run() { low::start() }"),
            ("high", "mod inner; pub use inner::High;"),
            ("high inner", high),
            ("low", low),
        ];
        let files = files.map(|(path, text)| (path.split_whitespace().map(String::from).collect(), text.to_owned()));
        faults(&imports::between(&files.into()), &[], &["low", "high"])
    };
    let (circle, upward) = ("circle in `crate`: high -> low -> high", "`low` imports the higher layer `high`");
    assert_eq!(faults_of("use crate::low::Low;", "// super::High\nmod tests { use super::*; }"), [""; 0]);
    assert_eq!(faults_of("", "use super::High;"), [upward]);
    assert_eq!(faults_of("use crate::{low::{self, Low}};", "fn f(_: super::high::High) {}"), [circle, upward]);
    assert_eq!(faults_of("", "use super::run;"), ["circle in `crate`: low -> mod -> low"]);
}

fn faults(imports: &[Import], root: &[String], layers: &[&str]) -> Vec<String> {
    let mut directories: BTreeMap<&[String], Siblings> = BTreeMap::new();
    for (from, to) in imports {
        let depth = from.iter().zip(to).take_while(|(from, to)| from == to).count();
        if from[..depth].starts_with(root) {
            let [source, target] = [from, to].map(|module| module.get(depth).map_or(OWN_FILE, String::as_str));
            directories.entry(&from[..depth]).or_default().entry(source).or_default().insert(target);
        }
    }
    let mut faults = Vec::new();
    for (directory, siblings) in &directories {
        if let Some(circle) = siblings.keys().find_map(|start| circle(siblings, &mut vec![start])) {
            let path: String = directory.iter().map(|name| format!("::{name}")).collect();
            faults.push(format!("circle in `crate{path}`: {}", circle.join(" -> ")));
        }
    }
    let height = |name: &str| layers.iter().position(|layer| *layer == name);
    for (from, targets) in directories.get(root).into_iter().flatten().filter(|(from, _)| height(from).is_some()) {
        let higher = targets.iter().filter(|to| height(to) > height(from));
        faults.extend(higher.map(|to| format!("`{from}` imports the higher layer `{to}`")));
    }
    faults
}

/// A circle that continuing `path` runs into.
fn circle<'a>(siblings: &Siblings<'a>, path: &mut Vec<&'a str>) -> Option<Vec<&'a str>> {
    siblings.get(path.last()?)?.iter().find_map(|&next| {
        let seen = path.iter().position(|&earlier| earlier == next);
        path.push(next);
        let found = seen.map(|start| path[start..].to_vec()).or_else(|| circle(siblings, path));
        path.pop();
        found
    })
}
