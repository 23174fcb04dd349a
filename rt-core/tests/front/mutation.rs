//! Damaged source never panics, and whatever still parses prints as source that parses back.

use crate::{Random, parse, printed};
use rt_core::{cps, syntax};
use std::path::Path;

const SAMPLE: &str = r#"type P [ T ^ t <: Top ] = p ( T , r Ref [ Nothing .. T ^ { t , r } ] ) ;
    def f [ A ^ fresh ] ( x : A , g : h ( y : A ) => Top ^ y @ use ( h ) @ kill ( ) ) ( z : Rust [ u8 ] ) : Int @ pure =
    { val ( a , _ ) = ( new Ref [ own Ref [ Int ] ] ( move x ) , "s" ) ; while ( not true ) { a := - 1 } ! a . 0.1 }
    if ( 1 < 2 && false ) { free ( f ) } else f [ Int ] ( 1 ) { it => it } ; rust ( f ) { 1 } ;
    reset { val n : Int = shift k { k ( # one ) } ; [ T ] => ( n : T ) => ( n - 2 * 3 : Int ) }"#;

const STRANGERS: &str = r##"let mut fn import self -> :: += | & * ◆ ' " r#" r# /* // \ 1.5 1. é () [] {} (,) 0x"##;

#[test]
fn damaged_source_never_panics() {
    let words: Vec<&str> = SAMPLE.split_whitespace().collect();
    let pool: Vec<&str> = words.iter().copied().chain(STRANGERS.split(' ')).collect();
    let is_bracket = |word: &str| "()[]{}".contains(word) && word.len() == 1;
    assert_eq!(parse(SAMPLE).diagnostics, []);
    let mut random = Random(1);
    for round in 0..2_000 {
        let mut damaged = words.clone();
        for _ in 0..=random.below(4) {
            let (at, new) = (random.below(damaged.len()), pool[random.below(pool.len())]);
            // An unbalanced bracket stops the lexer, so most rounds leave them alone to reach the parser.
            match random.below(3) {
                _ if round % 10 != 0 && (is_bracket(damaged[at]) || is_bracket(new)) => {}
                0 => damaged[at] = "",
                1 => damaged[at] = new,
                _ => damaged.insert(at, new),
            }
        }
        let source = damaged.join(" ");
        let parsed = parse(&source);
        for error in parsed.diagnostics.iter().chain(&cps::transform(&parsed.program).err().unwrap_or_default()) {
            assert!(parsed.sources.render(error).contains("(at main.rt:"), "{source}");
        }
        if let Ok(tokens) = source.parse() {
            let from_tokens = syntax::parse(tokens, Path::new("no such directory"));
            assert!(!parsed.diagnostics.is_empty() || printed(&from_tokens.program) == printed(&parsed.program));
        }
        if parsed.diagnostics.is_empty() {
            assert_eq!(printed(&parse(&printed(&parsed.program)).program), printed(&parsed.program), "{source}");
        }
    }
}
