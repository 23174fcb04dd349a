//! The invisible brackets that `macro_rules!` puts around a fragment.

use crate::{accepted, printed};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use rt_core::syntax;
use std::path::Path;

/// Turns each `$( .. )` into a fragment.
fn with_fragments(tokens: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let TokenTree::Group(group) = &tree else {
            trees.push(tree);
            continue;
        };
        let marker = trees.pop_if(|last| matches!(last, TokenTree::Punct(punct) if punct.as_char() == '$'));
        let delimiter = if marker.is_some() { Delimiter::None } else { group.delimiter() };
        trees.push(Group::new(delimiter, with_fragments(group.stream())).into());
    }
    trees.into_iter().collect()
}

#[track_caller]
fn reads_as(source: &str, canonical: &str) {
    let parsed = syntax::parse(with_fragments(source.parse().unwrap()), Path::new(""));
    assert_eq!(printed(&accepted(parsed)), canonical);
}

#[test]
fn an_expression_stays_whole() {
    reads_as("$(1 + 2) * $($(3 - 1))", "(1 + 2) * (3 - 1)");
    reads_as("($(-1), -$(2), $((1, 2)).$(0), if $((true)) 1)", "(-1, -2, (1, 2).0, if (true) 1)");
}

#[test]
fn names_patterns_and_blocks_stand_anywhere() {
    reads_as(
        "val $(x) = 1; val $((y, _)) = $(x); $(z) => reset $({ y })",
        "val x = 1; val (y, _) = x; (z) => reset { y }",
    );
    reads_as("$() def $(f)() = $({ 1 }) $(f)()", "def f() = { 1 }; f()");
    reads_as("val p = 1; (p: Top^{$(p), $(p.0)})", "val p = 1; (p: Top^{p, p.0})");
}

#[test]
fn types_and_type_items() {
    reads_as("val x: Ref[$(Int)] => $((Int, Str)) = 1;", "val x: (Ref[Int]) => (Int, Str) = 1;");
    reads_as("val x: Rust[Vec<$(Option<u8>)>] = #$(a + b);", "val x: Rust[Vec<Option<u8>>] = #(..);");
    reads_as("$(type N = Int;) (#$(1): N)", "type N = Int; (#(..): N)");
}
