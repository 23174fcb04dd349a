//! Shows that the search can fail: with any one side condition of the checker turned off, it must find a program
//! that is accepted and unsafe. The switches of `mutants.txt` exist only in a copy of the workspace.

use crate::scratch::{cargo, shared_directory};
use crate::workspace;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

const SWITCH: &str = r#"
pub(crate) fn mutant(name: &str) -> bool {
    static CHOSEN: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    CHOSEN.get_or_init(|| std::env::var("RT_MUTANT").unwrap_or_default()) == name
}
"#;

pub struct Mutant {
    pub name: &'static str,
    patches: Vec<Patch>,
}

struct Patch {
    file: &'static str,
    original: &'static str,
    replacement: &'static str,
}

pub fn all() -> Vec<Mutant> {
    let parse = |entry: &'static str| {
        let (name, rest) = entry.split_once(" @ ")?;
        let (file, rest) = rest.split_once("\n- ")?;
        let (original, replacement) = rest.split_once("\n+ ")?;
        Some((name, Patch { file, original, replacement: replacement.trim_end() }))
    };
    let mut mutants: Vec<Mutant> = Vec::new();
    for entry in include_str!("../mutants.txt").split("\n== ").skip(1) {
        let (name, patch) = parse(entry).expect("an entry has a header, a `-` line and a `+` line");
        match mutants.last_mut().filter(|last| last.name == name) {
            Some(last) => last.patches.push(patch),
            None => mutants.push(Mutant { name, patches: vec![patch] }),
        }
    }
    mutants
}

/// Builds this program once, with every switch in its checker.
pub fn build(mutants: &[Mutant]) -> io::Result<PathBuf> {
    let (copy, target) = (shared_directory().join("mutants"), shared_directory().join("target"));
    if copy.exists() {
        fs::remove_dir_all(&copy)?;
    }
    copy_sources(workspace(), &copy)?;
    let source = copy.join("rt-core/src");
    fs::write(source.join("lib.rs"), fs::read_to_string(source.join("lib.rs"))? + SWITCH)?;
    let patches = mutants.iter().flat_map(|mutant| mutant.patches.iter().map(|patch| (mutant.name, patch)));
    let stale: Vec<_> = patches.filter_map(|(name, patch)| patch.apply(name, &source.join("check")).err()).collect();
    if !stale.is_empty() {
        return Err(io::Error::other(stale.iter().map(|error| format!("\n{error}")).collect::<String>()));
    }
    let built = cargo(&copy).args(["--release", "-p", "rt-soundness"]).output()?;
    if !built.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&built.stderr)));
    }
    Ok(target.join("release/rt-soundness"))
}

fn copy_sources(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if path.is_file() {
            fs::copy(&path, to.join(name))?;
        } else if name != ".git" && name != "target" && !to.starts_with(&path) {
            copy_sources(&path, &to.join(name))?;
        }
    }
    Ok(())
}

impl Patch {
    /// The one place where the original stands.
    fn place(&self, code: &str) -> io::Result<Range<usize>> {
        let visible = |text: &str| text.char_indices().filter(|(_, c)| !c.is_whitespace()).collect::<Vec<_>>();
        let (haystack, needle) = (visible(code), visible(self.original));
        let is_match = |window: &&[(usize, char)]| window.iter().zip(&needle).all(|(a, b)| a.1 == b.1);
        let places: Vec<_> = haystack.windows(needle.len()).filter(is_match).collect();
        let [[(start, _), .., (end, last)]] = places[..] else {
            let Patch { original, file, .. } = self;
            return Err(io::Error::other(format!("`{original}` stands {} times in {file}", places.len())));
        };
        Ok(*start..end + last.len_utf8())
    }

    fn apply(&self, mutant: &str, directory: &Path) -> io::Result<()> {
        let path = directory.join(self.file);
        let mut code = fs::read_to_string(&path)?;
        let replacement = self.replacement.replace("OFF", &format!("crate::mutant({mutant:?})"));
        code.replace_range(self.place(&code)?, &replacement.replace('$', self.original));
        fs::write(path, code)
    }
}

impl Mutant {
    /// Fails unless each of its patches still has exactly one place in the checker.
    pub fn locate(&self) -> io::Result<()> {
        let checker = workspace().join("rt-core/src/check");
        self.patches.iter().try_for_each(|patch| patch.place(&fs::read_to_string(checker.join(patch.file))?).map(drop))
    }

    /// The first unsound program, shrunk, or `None` if the mutant survives.
    pub fn hunt(&self, program: &Path, first_seed: u64, count: u64) -> io::Result<Option<String>> {
        let Some(found) = self.search(program, self.name, first_seed, count)? else { return Ok(None) };
        let seed = found.split(' ').nth(1).and_then(|seed| seed.parse().ok()).unwrap_or(first_seed);
        match self.search(program, "", seed, 1)? {
            Some(own) => Err(io::Error::other(format!("the checker is unsound without a mutant: {own}"))),
            None => Ok(Some(found)),
        }
    }

    fn search(&self, program: &Path, mutant: &str, first_seed: u64, count: u64) -> io::Result<Option<String>> {
        let args = ["unsound", "--seed", &first_seed.to_string(), "--count", &count.to_string()];
        let family = match self.name.split(':').next() {
            Some("loans" | "exports") => Some("--boundary"),
            Some("classes") => Some("--classes"),
            _ => None,
        };
        let output = Command::new(program).args(args).args(family).env("RT_MUTANT", mutant).output()?;
        match output.status.code() {
            Some(0) => Ok(None),
            Some(1) => Ok(String::from_utf8_lossy(&output.stdout).split("\n\n").next().map(String::from)),
            _ => Err(io::Error::other(format!("{mutant}: {}", String::from_utf8_lossy(&output.stderr)))),
        }
    }
}
