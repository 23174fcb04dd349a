//! The README's snippet runs, and fails as the README shows.

use crate::support::Scratch;

const README: &str = include_str!("../../README.md");

fn first_block(language: &str) -> &'static str {
    README.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
}

#[test]
fn the_snippet_runs() {
    assert_eq!(Scratch::new("readme").write("src/main.rs", first_block("rust")).run(), "");
}

#[test]
fn the_error_is_the_real_one() {
    let broken = first_block("rust").replace("take(log);\n", "take(log);\n        warn(\"late\");\n");
    let stderr = Scratch::new("readme-broken").write("src/main.rs", broken).cargo("build").stderr;
    let (message, place) = first_block("text").split_once("--> ").unwrap();
    assert!(stderr.starts_with(place.lines().next().unwrap()), "{stderr}");
    for line in message.lines() {
        assert!(stderr.contains(line.trim()), "`{line}` is not in:\n{stderr}");
    }
}
