//! Compiles many functions in one crate, and runs each in a process of its own.

use super::sample::SUPPORT;
use crate::scratch::Scratch;
use std::io;
use std::process::Output;

/// On the first line of the source, so that errors keep their line numbers.
const PRELUDE: &str = "#[allow(unused_imports)] use crate::support::*;";

/// The macro's own warnings are about the generated code, and no attribute turns them off.
const OWN_WARNING: &str = "deprecated macro `rt_warning`";

#[derive(Clone, Debug)]
pub enum Fate {
    /// With its errors and warnings.
    Refused(Vec<String>),
    Ran {
        trace: String,
        /// What it wrote to standard error, if it did not exit as usual.
        crash: Option<String>,
    },
}

/// Each source defines `program`. `name` names the scratch crate.
pub fn run_batch(name: &str, sources: &[String]) -> io::Result<Vec<Fate>> {
    let mut batch = Batch { scratch: Scratch::new(name)?, fates: vec![Fate::Refused(Vec::new()); sources.len()] };
    batch.scratch.write("support.rs", SUPPORT)?;
    for (index, source) in sources.iter().enumerate() {
        batch.scratch.write(&format!("p{index}.rs"), &format!("{PRELUDE} {source}"))?;
    }
    batch.settle(&Vec::from_iter(0..sources.len()))?;
    Ok(batch.fates)
}

struct Batch {
    scratch: Scratch,
    fates: Vec<Fate>,
}

impl Batch {
    /// Finds the fates of these modules. A build that fails stops before code generation and reports on every module,
    /// so a second one, without the culprits, mostly succeeds.
    fn settle(&mut self, modules: &[usize]) -> io::Result<()> {
        if modules.is_empty() {
            return Ok(());
        }
        let built = self.build(modules)?;
        let errors = String::from_utf8_lossy(&built.stderr);
        let mut innocent = modules.to_vec();
        for (index, complaint) in errors.lines().filter(|line| !line.contains(OWN_WARNING)).filter_map(about_module) {
            innocent.retain(|&other| other != index);
            self.refuse(index, complaint);
        }
        if built.status.success() {
            innocent.into_iter().try_for_each(|index| self.run(index))
        } else if innocent.len() < modules.len() {
            self.settle(&innocent)
        } else {
            self.bisect(modules, &errors)
        }
    }

    /// For errors that name no module, as when the macro overflows its stack.
    fn bisect(&mut self, modules: &[usize], errors: &str) -> io::Result<()> {
        if let [culprit] = *modules {
            if !self.build(&[])?.status.success() {
                return Err(io::Error::other(format!("the scratch crate does not build:\n{errors}")));
            }
            self.refuse(culprit, errors.trim());
            return Ok(());
        }
        modules.chunks(modules.len().div_ceil(2)).try_for_each(|half| self.settle(half))
    }

    /// Builds a program that runs the module whose index it is given.
    fn build(&self, modules: &[usize]) -> io::Result<Output> {
        let items: String = modules.iter().map(|index| format!("mod p{index};\n")).collect();
        let arms: String = modules.iter().map(|index| format!("\"{index}\" => p{index}::program,\n")).collect();
        let program = format!("match &*std::env::args().nth(1).unwrap() {{\n{arms}_ => || {{}} }}");
        let head = "#![forbid(unsafe_code)]\n#[allow(dead_code)]\nmod support;";
        self.scratch.write("main.rs", &format!("{head}\n{items}fn main() {{ support::observe({program}) }}\n"))?;
        self.scratch.build()
    }

    fn refuse(&mut self, index: usize, complaint: &str) {
        if let Fate::Refused(complaints) = &mut self.fates[index] {
            complaints.push(complaint.into());
        }
    }

    fn run(&mut self, index: usize) -> io::Result<()> {
        let Output { status, stdout, stderr } = self.scratch.run(&[&index.to_string()])?;
        let crash = (!status.success()).then(|| format!("{status}: {}", String::from_utf8_lossy(&stderr)));
        self.fates[index] = Fate::Ran { trace: String::from_utf8_lossy(&stdout).into_owned(), crash };
        Ok(())
    }
}

/// Splits `src/p3.rs:5:1: error: ...`.
fn about_module(line: &str) -> Option<(usize, &str)> {
    let (index, complaint) = line.strip_prefix("src/p")?.split_once(".rs:")?;
    Some((index.parse().ok()?, complaint))
}
