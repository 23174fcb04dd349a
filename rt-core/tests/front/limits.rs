//! Tests run on small stacks, so each of these also shows that no pass, and no drop, recurses too deeply.

use crate::{accepted, parse, parse_tokens, printed};
use rt_core::cps;
use rt_core::diagnostic::Code;
use rt_core::limits::{BRACKET_DEPTH, TREE_DEPTH};

fn nest(times: usize, before: &str, inside: &str, after: &str) -> String {
    [before.repeat(times), inside.to_owned(), after.repeat(times)].concat()
}

#[test]
fn too_deep_is_one_limit_error() {
    let chain = " + 1".repeat(400);
    for source in [
        nest(600, "(", "1", ")"),
        nest(20_000, "{", "1", "}"),
        nest(600, "#(", "1", ")"),
        nest(50_000, "!", "1", ""),
        nest(50_000, "", "1", " + 1"),
        nest(20_000, "x => ", "1", ""),
        nest(5_000, "[T] => ", "1", ""),
        nest(5_000, "if (true) 1 else ", "1", ""),
        nest(5_000, "1 := ", "1", ""),
        nest(5_000, "", "(1)", ".0.0"),
        nest(5_000, "", "1", "()"),
        nest(100, "(", "1", &format!("{chain})")),
        format!("val f: {} = 1; f", nest(5_000, "Int => ", "Int", "")),
        format!("def f{} = 1; f", "()".repeat(5_000)),
        nest(200, "{ !!!1; !!!", "1", "; !!!1 }"),
    ] {
        for parsed in [parse(&source), parse_tokens(&source)] {
            let codes: Vec<_> = parsed.diagnostics.iter().map(|error| error.code).collect();
            assert_eq!(codes, [Code::Limit], "{}", &source[..40]);
        }
    }
}

#[test]
fn just_within_the_limits_is_fine() {
    for source in [
        nest(BRACKET_DEPTH, "(", "1", ")"),
        nest(BRACKET_DEPTH - 1, "{ def f() = ", "1", "; }"),
        nest(BRACKET_DEPTH, "reset { val x = !", "1", "; }"),
        nest(TREE_DEPTH, "!", "1", ""),
        nest(TREE_DEPTH, "", "1", " + 1"),
        nest(TREE_DEPTH, "if (true) 1 else ", "1", ""),
        nest(100, "def f(n: Int): Int = { if (n > 0) { ", "1", " } else 0 } f(1)"),
        nest(100, "val r = f(1){ f => f + { ", "1", " } }; r").replacen("f(1)", "1", 1),
        format!("val x: {} = 1;", nest(BRACKET_DEPTH, "Ref[", "Int", "]")),
    ] {
        let program = accepted(parse_tokens(&source));
        assert!(cps::transform(&program).is_ok());
        assert!(printed(&program.clone()).contains('1'));
    }
}

#[test]
fn length_is_not_depth() {
    let statements: String = (0..10_000).map(|n| format!("val x{} = x{n} + 1;", n + 1)).collect();
    let program = accepted(parse(&format!("val x0 = 0; reset {{ shift k {{ k(1) }}; {statements} }}")));
    assert_eq!(cps::transform(&program).unwrap().unwrap().bindings.len(), 10_003);
}

#[test]
fn shifts_count_towards_depth() {
    let shifts = |count: usize| "print(shift k { k(1) });".repeat(count);
    let errors = |body: String| cps::transform(&accepted(parse(&format!("reset {{ {body} }}")))).err();
    assert_eq!(errors(shifts(200)), None);
    for body in [shifts(300), shifts(10_000), nest(30, &format!("{} shift k {{", shifts(200)), "1", "}")] {
        assert!(matches!(errors(body).as_deref(), Some([only]) if only.code == Code::Limit));
    }
}
