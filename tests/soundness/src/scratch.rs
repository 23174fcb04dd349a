//! A crate that uses the real macro, built in debug as a user's would be.

use crate::workspace;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs, io};

pub struct Scratch {
    name: String,
    directory: PathBuf,
}

/// All scratch crates build here, so `rt-lang` is compiled once.
pub fn shared_directory() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| workspace().join("target"), PathBuf::from).join("soundness")
}

pub fn cargo(directory: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--quiet", "--offline", "--message-format=short", "--color=never", "--target-dir"]);
    cargo.arg(shared_directory().join("target")).current_dir(directory);
    cargo
}

impl Scratch {
    /// An empty crate, in place of any earlier one of this name.
    pub fn new(name: &str) -> io::Result<Scratch> {
        let scratch = Scratch { name: name.into(), directory: shared_directory().join(name) };
        if scratch.directory.exists() {
            fs::remove_dir_all(&scratch.directory)?;
        }
        fs::create_dir_all(scratch.directory.join("src"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\nrt-lang.path = {:?}\n\
             [profile.dev]\ndebug = false\nincremental = false\n",
            workspace()
        );
        fs::write(scratch.directory.join("Cargo.toml"), manifest)?;
        fs::copy(workspace().join("Cargo.lock"), scratch.directory.join("Cargo.lock"))?;
        Ok(scratch)
    }

    pub fn write(&self, file: &str, code: &str) -> io::Result<()> {
        fs::write(self.directory.join("src").join(file), code)
    }

    /// Each error is one line that starts with its file.
    pub fn build(&self) -> io::Result<Output> {
        cargo(&self.directory).output()
    }

    pub fn run(&self, args: &[&str]) -> io::Result<Output> {
        Command::new(shared_directory().join("target/debug").join(&self.name)).args(args).output()
    }
}
