//! What well-formed source means. The printer adds only the parentheses that a tree needs, so it shows the tree.

use crate::{accepted, parse, parse_tokens, printed, run};
use rt_core::syntax::ast::{ExprKind, RustForm};
use rt_core::syntax::{self, ClaimKind};
use std::path::Path;

const PRELUDE: &str = "val a = 0; val b = 0; val c = 0; val f = 0; type L[T] = T; type low[T] = T; ";

/// From text, from tokens, and again from what was printed.
#[track_caller]
fn reads_as(source: &str, canonical: &str) {
    let (source, canonical) = (format!("{PRELUDE}{source}"), format!("{PRELUDE}{canonical}"));
    assert_eq!(printed(&accepted(parse(&source))), canonical);
    assert_eq!(printed(&accepted(parse_tokens(&source))), canonical);
    assert_eq!(printed(&accepted(parse(&canonical))), canonical);
}

#[track_caller]
fn type_reads_as(source: &str, canonical: &str) {
    reads_as(&format!("val x: {source} = 0;"), &format!("val x: {canonical} = 0;"));
}

#[test]
fn operators_bind_and_associate() {
    assert_eq!(run(&accepted(parse("(1 + 2 * 3, 10 - 3 - 2, 2 * 7 % 4, true || false && false)"))), "(7, 5, 2, true)");
    reads_as("a || (b && (c == ((1 + (2 * (-a))) - 3)))", "a || b && c == 1 + 2 * -a - 3");
    reads_as("(a - (b - c)) * 2", "(a - (b - c)) * 2");
    reads_as("a := (b := (c || a))", "a := b := c || a");
    reads_as("!(f(a).0); (!f)(a); (not a) && b; move (!a)", "!f(a).0; (!f)(a); not a && b; move !a");
    reads_as("1 + if (a) 2 else 3", "1 + (if (a) 2 else 3)");
}

#[test]
fn touching_punctuation_splits() {
    reads_as(
        "a:=-1;a:=!b;x=>!x;!!a;a<-1;a==!b;a!=-b;a--b",
        "a := -1; a := !b; (x) => !x; !!a; a < -1; a == !b; a != -b; a - -b",
    );
    reads_as("[T<:Top^{a,b}]=>!a", "[T <: Top^{a, b}] => !a");
    reads_as("a.1.0; a.0.1.2; a.0 .1", "a.1.0; a.0.1.2; a.0.1");
    type_reads_as("Ref[Int^a.0..Int^a.1.0]", "Ref[Int^a.0 .. Int^a.1.0]");
}

#[test]
fn literals() {
    reads_as(
        "(-9223372036854775808, 0xff, 0b11, 1_000, 7i64, -(5), - -5)",
        "(-9223372036854775808, 255, 3, 1000, (7: Int), -(5), -(-5))",
    );
    reads_as(r##"("a\n\u{e9}\"", r#"say "hi""#, "// no comment")"##, r#"("a\né\"", "say \"hi\"", "// no comment")"#);
}

#[test]
fn rust_operations() {
    reads_as(
        "a.b.c(1.5, 'x', 7u8)?.0 := -a.d::<u8>(&b, &mut *c)",
        "a.b.c(#(..), #(..), #(..))?.0 := -a.d::<..>(&b, &mut (*c))",
    );
    reads_as("(!a as f64) * ((-b) as Int); (a + b) as u8", "(!a as Rust[f64]) * (-b as Int); ((a + b) as Rust[u8])");
    reads_as("a.each { x => x }; a.type(Some(None))", "a.each((x) => { x }); a.r#type(Some(None))");
}

#[test]
fn loops_and_jumps() {
    reads_as("for ((x, _) in a) { break } (f)(); 0", "for ((x, _) in a) { break }; f(); 0");
    reads_as("for (i in (a + 1)..b) if (c) continue else return", "for (i in a + 1 .. b) if (c) continue else return");
    reads_as("return -1; return (1, 2); a || return a + 1", "return -1; return (1, 2); a || (return a + 1)");
}

#[test]
fn a_new_word_that_is_declared_is_a_name() {
    let source = "def for(in: Int) = in; def return(as: Int) = as + 1; val (break, continue, Some) = (1, 2, 3);
        type usize = Str; val text: usize = \"a\"; (for(4), return(break), continue - Some, text)";
    assert_eq!(run(&accepted(parse(source))), "(4, 2, -1, \"a\")");
    assert_eq!(run(&accepted(parse("val return = 5; return - 1"))), "4");
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    reads_as("if (a) (if (b) 1 else 2)", "if (a) if (b) 1 else 2");
    reads_as("if (a) (if (b) 1) else 2", "if (a) (if (b) 1) else 2");
}

#[test]
fn a_brace_ends_def_if_and_while() {
    reads_as("def g() = { 1 } (g(), 2)", "def g() = { 1 }; (g(), 2)");
    reads_as("def g() = () => { 1 } -a", "def g() = () => { 1 }; -a");
    reads_as("if (a) { 1 } else { 2 } (!f)(); 0", "if (a) { 1 } else { 2 }; (!f)(); 0");
    reads_as("while (a) { } !b", "while (a) { }; !b");
    reads_as("while (a) { } [T] => 1", "while (a) { }; [T] => 1");
    reads_as("def g() = 1 + { 2 } - 3; def h() = { 2 } * 3; 0", "def g() = (1 + { 2 } - 3); def h() = { 2 } * 3; 0");
    reads_as("val g = if (a) f else { f }(1);", "val g = if (a) f else { f }(1);");
}

#[test]
fn a_block_argument_is_a_lambda() {
    reads_as("f(a){ x => x; 1 }{ _ => }", "f(a)((x) => { x; 1 })((_) => { })");
    reads_as(
        "val (loop, match) = f; loop { x => 1 }; match(a){ x => 2 }",
        "val (loop, match) = f; loop((x) => { 1 }); match(a)((x) => { 2 })",
    );
    reads_as("if (a) { x => x } else f", "if (a) { (x) => x } else f");
}

#[test]
fn trailing_commas_comments_and_empty_statements() {
    reads_as(
        "def g[T,](x: L[T,],): Int @use(a,) = f(x,);; val (y, _,) = (1, 2,);",
        "def g[T](x: L[T]): Int @use(a) = f(x); val (y, _) = (1, 2);",
    );
    reads_as("new Ref[Int^{a,},](1,)", "new Ref[Int^a](1)");
    reads_as("/// doc\nval x = /* a /* nested */ one */ 1; { //! inner\n /** doc */ x } // end", "val x = 1; { x }");
}

#[test]
fn most_special_words_are_good_names() {
    let source = "val reset = () => 1; val shift = 2; val new = 3; val rust = x => x; val import = 4; val loop = 5;
        val r#val = 6; val fresh = 7; val größe = 8; (reset(), shift, new, rust(import), loop, r#val, r#fresh, größe)";
    assert_eq!(run(&accepted(parse(source))), "(1, 2, 3, 4, 5, 6, 7, 8)");
    reads_as(
        "val r#if = 1; val any = 2; (r#if: Int^{r#any, any})",
        "val r#if = 1; val r#any = 2; (r#if: Int^{r#any, any})",
    );
}

#[test]
fn function_types() {
    type_reads_as("Int => Int => Int", "(Int) => (Int) => Int");
    type_reads_as("(Int => Int) => Int", "((Int) => Int) => Int");
    type_reads_as("(Int, Str) => Int", "(Int, Str) => Int");
    type_reads_as("((Int, Str)) => Int", "((Int, Str)) => Int");
    type_reads_as("(Int, Str)^a => Top^b", "((Int, Str)^a) => Top^b");
    type_reads_as("(() => Unit)^{}", "(() => Unit)^{}");
    type_reads_as(
        "g(y: Top^fresh, Top^y) => () => Top^{g, y, self}",
        "g(y: Top^fresh, Top^y) => () => Top^{g, y, self}",
    );
    type_reads_as("g[T^t <: Top^any, U^fresh] => T^{g, t}", "g[T^t <: Top^any, U^fresh] => T^{g, t}");
    type_reads_as("L[Int] => low[Int] => Int", "(L[Int]) => (low[Int]) => Int");
}

#[test]
fn effects_bind_to_the_nearest_arrow() {
    type_reads_as("() => () => Int @use(a)", "() => () => Int @use(a)");
    type_reads_as("() => () => Int @pure @kill(a)", "() => (() => Int @pure) @kill(a)");
    type_reads_as("() => Int @kill(a) @use()", "() => Int @use() @kill(a)");
    type_reads_as("() => Int @use() @kill()", "() => Int @pure");
    reads_as("def g(): (() => Int) @use(a) = 0;", "def g(): (() => Int) @use(a) = 0;");
}

#[test]
fn cells_and_tuples_may_name_themselves() {
    for ty in ["r Ref[(() => Top^r)^self]", "p(Top^p, Top^{p, self})^fresh", "Ref[own Ref[own Ref[Int]]]"] {
        type_reads_as(ty, ty);
    }
    type_reads_as("p(Top^p, Int)^a => Int", "(p(Top^p, Int)^a) => Int");
}

#[test]
fn rust_types_are_spaced_in_one_way() {
    for spelling in [
        "Vec<(u8, String)>",
        "&'static mut [u8; 4]",
        "Box<dyn Fn(u8) -> Option<u8> + Send + 'static>",
        "::std::collections::HashMap<u8, Vec<Vec<u8>>>",
        "<T as Iterator>::Item",
        "Box<dyn for<'a> Iterator<Item = &'a (u8,)>>",
    ] {
        let spaced = spelling.parse::<proc_macro2::TokenStream>().unwrap();
        type_reads_as(&format!("Rust[{spaced}]"), &format!("Rust[{spelling}]"));
    }
}

#[test]
fn rust_code_is_kept_as_tokens() {
    let source = r#"val a = 1; (#val, #(x.len() + 1), rust { },
        rust(a,) { f('}', b"}", '\''); }, rust { 'l: loop {} })"#;
    let wanted = [
        ("val", RustForm::Splice),
        ("x.len()+1", RustForm::Splice),
        ("", RustForm::Statements),
        (r#"f('}',b"}",'\'');"#, RustForm::Statements),
        ("'l:loop{}", RustForm::Value),
    ];
    for parsed in [parse(source), parse_tokens(source)] {
        assert_eq!(parsed.diagnostics, []);
        let mut found = Vec::new();
        parsed.program.body.tail.unwrap().for_each_child(&mut |part| {
            let ExprKind::Rust(block) = &part.kind else { panic!("{part:?}") };
            found.push((parsed.sources.rust(block.code).to_string().replace(' ', ""), block.form));
        });
        assert_eq!(found, wanted.map(|(code, form)| (code.to_owned(), form)));
    }
}

#[test]
fn a_claim_sees_the_names_of_the_final_expression() {
    let errors = |kind, claim: &str| {
        let snippet = "val a = 1; { val inner = 2; }; a".parse().unwrap();
        let parsed = syntax::parse_with_claim(snippet, kind, claim.parse().unwrap(), Path::new(""));
        assert!(parsed.program.claim.is_some() || !parsed.diagnostics.is_empty());
        parsed.diagnostics.into_iter().map(|error| error.message).collect::<Vec<_>>()
    };
    assert!(errors(ClaimKind::Type, "Ref[Int]^a").is_empty());
    assert!(errors(ClaimKind::Effect, "@use(a) @kill()").is_empty());
    assert_eq!(errors(ClaimKind::Type, "Top^inner"), ["`inner` is not declared"]);
    assert_eq!(errors(ClaimKind::Type, "Int 1"), ["expected the end of the claim, found `1`"]);
    assert_eq!(errors(ClaimKind::Effect, ""), ["expected `@pure`, `@use(..)` or `@kill(..)`, found the end"]);
}

#[test]
fn an_empty_snippet_is_unit() {
    assert_eq!(run(&accepted(parse(""))), "()");
    assert_eq!(run(&accepted(parse_tokens(""))), "()");
}
