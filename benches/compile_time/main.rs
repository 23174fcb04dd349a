//! What `rt!` costs its users' builds. It runs the real compiler on the real macro, built in debug.

mod programs;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use wait4::Wait4;

/// Each figure is the fastest of this many runs.
const RUNS: usize = 5;
/// Two things that are compared take turns this many times.
const TURNS: usize = 3;

fn main() {
    // Criterion's filters are meant for the other benchmark.
    if env::args().skip(1).any(|argument| !argument.starts_with('-')) {
        return;
    }
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmarks are in the project");
    let user = Package::new("rt-user", &format!("rt-lang = {{ path = {project:?} }}"));
    let serde_user = Package::new("serde-user", r#"serde = { version = "1", features = ["derive"] }"#);
    let (ours, serde) = in_turns(|| user.cold_build(), || serde_user.cold_build());
    println!("\nCold build: rt-lang {ours:.1} s, serde with derive {serde:.1} s, ratio {:.2}", ours / serde);
    compare_checks(&user);
    measure_expansion(&user);
}

fn compare_checks(user: &Package) {
    let (ours, rc) = in_turns(
        || user.compile(&format!("rt::rt! {{ {} }}", programs::mixed(1000)), "metadata"),
        || user.compile(&programs::mixed_with_rc(1000), "metadata"),
    );
    println!("Check of 1,000 statements: rt! {ours:.2} s, Rc<RefCell> {rc:.2} s, ratio {:.2}", ours / rc);
}

/// `assert_type!` only parses and checks. Asked for `dep-info`, rustc stops once it has read the expansion.
fn measure_expansion(user: &Package) {
    let start_up = user.compile("rt::rt! { 0 }", "dep-info");
    let milliseconds = |call: String, copies: usize| {
        (user.compile(&(call.repeat(copies) + "0"), "dep-info") - start_up) * 1000.0 / copies as f64
    };
    println!("\n| Snippet | Parse and check 1,000, ms | 10,000, ms | Ratio | Expand 1,000, ms |");
    println!("| --- | --- | --- | --- | --- |");
    for (name, generate) in programs::SHAPES.into_iter().chain([("mixed", programs::mixed as programs::Generator)]) {
        let check = |size, copies| milliseconds(format!("rt::assert_type!({{ {} }}, Int);", generate(size)), copies);
        let (small, large) = (check(1000, 10), check(10_000, 1));
        let whole = milliseconds(format!("rt::rt! {{ {} }};", generate(1000)), 10);
        println!("| {name} | {small:.0} | {large:.0} | {:.1} | {whole:.0} |", large / small);
    }
}

/// A package outside the workspace, with one dependency.
struct Package(PathBuf);

impl Package {
    fn new(name: &str, dependency: &str) -> Package {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let manifest =
            format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n");
        fs::create_dir_all(root.join("src")).expect("the target directory is writable");
        fs::write(root.join("Cargo.toml"), manifest).expect("the target directory is writable");
        fs::write(root.join("src/lib.rs"), "").expect("the target directory is writable");
        Package(root)
    }

    fn cargo(&self, subcommand: &str) -> f64 {
        let mut cargo = Command::new(env!("CARGO"));
        // Cargo builds a path dependency incrementally, but not the published crates that users get.
        cargo.env("CARGO_INCREMENTAL", "0");
        seconds(cargo.args([subcommand, "--quiet"]).env("CARGO_TARGET_DIR", "target").current_dir(&self.0))
    }

    fn cold_build(&self) -> f64 {
        self.cargo("fetch");
        self.cargo("clean");
        self.cargo("build")
    }

    /// Runs rustc on a function with this body. With `metadata`, that is what `cargo check` does.
    fn compile(&self, body: &str, emit: &str) -> f64 {
        fs::write(self.0.join("snippet.rs"), format!("pub fn run() -> i64 {{ {body} }}")).expect("it is writable");
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.current_dir(&self.0).args(["snippet.rs", "--edition=2024", "--crate-type=lib", "--emit", emit]);
        rustc.args(["-L", "target/debug/deps", "--extern", "rt"]);
        fastest(|| seconds(&mut rustc))
    }
}

fn in_turns(one: impl Fn() -> f64, other: impl Fn() -> f64) -> (f64, f64) {
    (0..TURNS).fold((f64::INFINITY, f64::INFINITY), |best, _| (best.0.min(one()), best.1.min(other())))
}

fn fastest(mut run: impl FnMut() -> f64) -> f64 {
    (0..RUNS).map(|_| run()).fold(f64::INFINITY, f64::min)
}

/// Processor time, with that of the command's own children. Unlike the clock, it hardly changes with the machine's load.
fn seconds(command: &mut Command) -> f64 {
    let outcome = command.spawn().and_then(|mut child| child.wait4()).expect("the toolchain can be run");
    assert!(outcome.status.success(), "{command:?} failed");
    (outcome.rusage.utime + outcome.rusage.stime).as_secs_f64()
}
