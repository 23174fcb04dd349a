//! Writes the course's folder. Every file is created new, so nothing is ever overwritten.

use super::{EXERCISES, Exercise, PROGRESS};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

/// Where the course gets `rt-lang` from.
pub enum Origin {
    /// By default, the checkout that this program was built from.
    Path(Option<PathBuf>),
    Git(String),
}

pub fn set_up(folder: &Path, origin: &Origin) -> Result<()> {
    let shown = folder.display();
    ensure!(!folder.join(PROGRESS).exists(), "`{shown}` already holds a course; go on with `rt-teach watch` there");
    let is_free = !folder.exists() || folder.read_dir().is_ok_and(|mut entries| entries.next().is_none());
    ensure!(is_free, "`{shown}` is not an empty folder; name a new one: `rt-teach init FOLDER`");

    let (dependency, lock) = match origin {
        Origin::Git(url) => (format!("git = {}", quoted(url)), None),
        Origin::Path(path) => {
            let checkout = checkout(path.as_deref())?;
            let path = checkout.to_str().context("cargo needs the path of rt-lang to be valid Unicode")?;
            // With the checkout's versions, cargo has nothing new to download.
            (format!("path = {}", quoted(path)), fs::read_to_string(checkout.join("Cargo.lock")).ok())
        }
    };
    create(&folder.join("Cargo.toml"), &manifest(&dependency))?;
    lock.into_iter().try_for_each(|lock| create(&folder.join("Cargo.lock"), &lock))?;
    create(&folder.join("README.md"), include_str!("../../course/README.md"))?;
    create(&folder.join(".gitignore"), "target/\n")?;
    EXERCISES.iter().try_for_each(|exercise| restore(folder, exercise))?;
    create(&folder.join(PROGRESS), "{}")
}

/// Writes an exercise if it is not there.
pub fn restore(folder: &Path, exercise: &Exercise) -> Result<()> {
    let path = folder.join(exercise.path());
    if path.exists() { Ok(()) } else { create(&path, exercise.text) }
}

fn checkout(given: Option<&Path>) -> Result<PathBuf> {
    let path = given.or(Path::new(env!("CARGO_MANIFEST_DIR")).parent()).unwrap_or(Path::new("."));
    let manifest = fs::read_to_string(path.join("Cargo.toml")).unwrap_or_default();
    ensure!(
        manifest.contains("name = \"rt-lang\""),
        "`{}` is not a checkout of rt-lang; name one with `--path DIR`, or a repository with `--git URL`",
        path.display()
    );
    Ok(std::path::absolute(path)?)
}

fn manifest(dependency: &str) -> String {
    let mut text = include_str!("../../course/manifest.toml").replace("path = \"RT_LANG\"", dependency);
    for exercise in EXERCISES {
        text += &format!("\n[[bin]]\nname = \"{}\"\npath = \"{}\"\n", exercise.name, exercise.path());
    }
    text
}

/// A JSON string is also a TOML string.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn create(path: &Path, text: &str) -> Result<()> {
    let write = || {
        path.parent().into_iter().try_for_each(fs::create_dir_all)?;
        File::create_new(path)?.write_all(text.as_bytes())
    };
    write().with_context(|| format!("cannot create `{}`", path.display()))
}
