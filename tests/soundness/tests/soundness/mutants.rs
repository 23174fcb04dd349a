//! Hunting the mutants takes long, but seeing that they still fit the checker does not.

use rt_soundness::mutants::{self, Mutant};

#[test]
fn each_mutant_has_its_place_in_the_checker() {
    let complaint = |mutant: &Mutant| Some(format!("{}: {}", mutant.name, mutant.locate().err()?));
    let stale: Vec<String> = mutants::all().iter().filter_map(complaint).collect();
    assert!(stale.is_empty(), "\n{}", stale.join("\n"));
}
