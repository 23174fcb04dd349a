//! The transform keeps a program's meaning, and tells the checker what each `shift`'s place expected.

use crate::{Random, accepted, assert_one_error, parse, printed, run, with_checker};
use rt_core::cps::transform;
use rt_core::syntax::ast::{Expected, Expr, ExprKind, Program};

fn lowered(source: &str) -> Program {
    transform(&accepted(parse(source))).unwrap().unwrap()
}

#[test]
fn a_program_without_control_is_left_alone() {
    assert!(transform(&accepted(parse("val reset = 1; reset"))).unwrap().is_none());
    assert_eq!(printed(&lowered("reset { val a = 1; a }")), "{ val a = 1; a }");
}

#[test]
fn a_val_becomes_the_parameter() {
    let program = lowered("reset { print(0); val x: Top^fresh = shift k { k(1) }; print(1); x }");
    assert_eq!(printed(&program), "{ print(0); { val k = (x: Top^fresh) => { print(1); x }; { k(1) } } }");
}

#[test]
fn only_earlier_operands_with_work_to_do_are_hoisted() {
    let program = lowered("val f = 0; reset { f(1, f, x => x, !f, shift k { 2 }, -f) }");
    assert_eq!(
        printed(&program),
        "val f = 0; { f[]; val _3 = !f; { val k = (_4) => f(1, f, (x) => x, _3, _4, -f); { 2 } } }"
    );
}

#[test]
fn a_callee_is_applied_to_types_before_the_shift_if_that_may_run_code() {
    for (declaration, is_marked) in [
        ("val f = [T] => { print(1); (x: T) => x };", true),
        ("val g = [T] => { print(1); (x: T) => x }; val f = [U] => g;", true),
        ("val f = [T] => [U] => { (x: T) => x };", false),
        ("def g[T](x: T) = x; val f = g;", false),
    ] {
        let text = printed(&lowered(&format!("{declaration} reset {{ f(shift k {{ 1 }}) }}")));
        assert_eq!(text.contains("{ f[]; { val k"), is_marked, "{text}");
    }
}

#[test]
fn branches_share_the_rest() {
    let program = lowered("reset { val x: Int = if (true) shift k { 1 } else 2; x * 3 }");
    let wanted = "{ val _2 = (x: Int) => x * 3; if (true) { val k = (_3: Int) => _2(_3); { 1 } } else _2(2) }";
    assert_eq!(printed(&program), wanted);
}

#[test]
fn the_place_of_a_shift_gives_its_type() {
    fn describe(expr: &Expr, out: &mut String) {
        if let ExprKind::Continuation(continuation) = &expr.kind
            && &*continuation.name.text == "k"
        {
            *out = match &continuation.expected {
                Expected::Unknown => "unknown".to_owned(),
                Expected::Written(ty) => format!("{:?}", ty.ty),
                Expected::ParameterOf(function, index) => format!("parameter {index} of `{}`", function.text),
                Expected::ContentOf(cell) => format!("content of `{}`", cell.text),
            };
        }
        expr.for_each_child(&mut |child| describe(child, out));
    }
    for (context, wanted) in [
        ("_", "unknown"),
        ("(_: Str)", "Str"),
        ("val (a, b): Top = { 1; _ };", "Top"),
        ("if (_) 1", "Bool"),
        ("true && _", "Bool"),
        ("not _", "Bool"),
        ("f * _", "Int"),
        ("_ + \"s\"", "Str"),
        ("f + _", "unknown"),
        ("f(1, _)", "parameter 1 of `f`"),
        ("f(1)(if (true) _ else 2)", "parameter 0 of ``"),
        ("f := _", "content of `f`"),
        ("new Ref[Str](_)", "Str"),
    ] {
        let program = lowered(&format!("val f = 0; reset {{ {} }}", context.replace('_', "shift k { 0 }")));
        let mut found = String::new();
        program.body.for_each_child(&mut |expr| describe(expr, &mut found));
        assert_eq!(found, wanted, "{context}");
    }
}

#[test]
fn a_misplaced_shift_is_an_error() {
    for (marked, wanted) in [
        ("1 + «shift k» { 1 }", "[syntax] this `shift` is not inside a `reset`"),
        ("def f() = «shift k» { 1 }; reset { f() }", "not inside a `reset`"),
        ("reset { def f() = «shift k» { 1 }; f() }", "inside a function"),
        ("reset { shift j { j(1){ x => «shift k» { 1 } } } }", "inside a function"),
        ("reset { [T] => «shift k» { 1 } }", "inside a function"),
        ("reset { while («shift k» { true }) 1 }", "inside a loop"),
    ] {
        assert_one_error(marked, wanted, |parsed| transform(&parsed.program).unwrap_err());
    }
    assert!(transform(&accepted(parse("reset { while (true) () => reset { shift k { 1 } } }"))).is_ok());
}

/// A number whose value and output depend on the order in which its parts run, and on how often.
fn number(random: &mut Random, depth: usize, names: &mut usize) -> String {
    const FORMS: &[&str] = &[
        "shift k@ { k@($) + k@($) }",
        "shift k@ { k@($) }",
        "shift k@ { $ }",
        "reset { $ }",
        "($ - $)",
        "(-($): Int)",
        "{ val x@ = $; print(x@); x@ + $ }",
        "{ val (x@, _) = ($, $); $; x@ }",
        "{ log := $; !log }",
        "{ if ($ < 5) $; $ }",
        "{ if ($ < 5) $ else $; !log }",
        "(if ($ < $) $ else $)",
        "(if ($ < 5 && $ < 5 || not ($ < 5)) 1 else 2)",
        "mix($)($, $)",
        "take(new Ref($))",
    ];
    let leaves = ["1", "!log", "{ log := (!log * 3 + 1) % 10; print(!log); !log }"];
    let form = if depth == 0 { leaves[random.below(leaves.len())] } else { FORMS[random.below(FORMS.len())] };
    *names += 1;
    let mut text = form.replace('@', &names.to_string());
    for _ in 0..form.matches('$').count() {
        let below = random.below(depth);
        text = text.replacen('$', &number(random, below, names), 1);
    }
    text
}

#[test]
fn lowered_programs_check_and_run_as_the_originals_do() {
    const PRELUDE: &str = "val log = new Ref(0); def mix(a: Int) = { print(a); (b: Int, c: Int) => a - b + 2 * c };";
    let mut random = Random(2);
    for _ in 0..1_000 {
        let source = format!("{PRELUDE} reset {{ {} }}", number(&mut random, 5, &mut 0));
        assert_eq!(with_checker(&parse(&source)), [], "{source}");
        // No callee here is generic, so the places of omitted type applications mean nothing.
        let closures = printed(&lowered(&source)).replace("[];", ";");
        assert!(!closures.contains("shift") && !closures.contains("reset"), "{closures}");
        assert_eq!(run(&accepted(parse(&closures))), run(&accepted(parse(&source))), "{source}\n{closures}");
    }
}
