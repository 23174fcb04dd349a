//! A user's package. All of them share one target directory, so `rt-lang` is compiled once, and none needs the network.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch {
    directory: PathBuf,
}

pub struct Outcome {
    pub success: bool,
    pub stdout: String,
    /// Each of rustc's messages starts a line with `path:line:column: `.
    pub stderr: String,
}

fn shared_directory() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("behaviour")
}

impl Scratch {
    /// An empty package that depends on `rt-lang`, in place of any earlier one of this name.
    pub fn new(name: &str) -> Scratch {
        Scratch::with(name, "2024", &format!("rt-lang.path = {CHECKOUT:?}"))
    }

    pub fn with(name: &str, edition: &str, dependencies: &str) -> Scratch {
        let scratch = Scratch { directory: shared_directory().join(name) };
        if scratch.directory.exists() {
            fs::remove_dir_all(&scratch.directory).unwrap();
        }
        // Without overflow checks, as in a release build, only the snippet's own checks can panic.
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = {edition:?}\n[dependencies]\n{dependencies}\n\
             [profile.dev]\ndebug = false\nincremental = false\noverflow-checks = false\n"
        );
        scratch.write("Cargo.toml", manifest);
        scratch.write("Cargo.lock", fs::read(Path::new(CHECKOUT).join("Cargo.lock")).unwrap());
        scratch
    }

    pub fn directory(&self) -> &Path {
        &self.directory
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Scratch {
        let path = self.directory.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn remove(&self, path: &str) -> &Scratch {
        fs::remove_file(self.directory.join(path)).unwrap();
        self
    }

    pub fn cargo(&self, subcommand: &str) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args([subcommand, "--quiet", "--offline", "--message-format=short", "--color=never", "--target-dir"])
            .arg(shared_directory().join("target"))
            .current_dir(&self.directory)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Outcome { success: output.status.success(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// What the program prints. It must build without a warning.
    #[track_caller]
    pub fn run(&self) -> String {
        let Outcome { success, stdout, stderr } = self.cargo("run");
        assert!(success && stderr.is_empty(), "{stdout}{stderr}");
        stdout
    }

    #[track_caller]
    pub fn assert_passes_clippy(&self) {
        let Outcome { success, stderr, .. } = self.cargo("clippy");
        assert!(success && stderr.is_empty(), "{stderr}");
    }

    /// The errors of a build that must fail, each as `path:line:column: error: message`.
    #[track_caller]
    pub fn errors(&self) -> Vec<String> {
        let Outcome { success, stderr, .. } = self.cargo("build");
        let errors = stderr.lines().filter(|line| line.starts_with("src") && line.contains(": error"));
        let errors: Vec<_> = errors.map(|line| line.replacen("src\\", "src/", 1)).collect();
        assert!(!success && !errors.is_empty(), "expected errors from rustc:\n{stderr}");
        errors
    }
}
