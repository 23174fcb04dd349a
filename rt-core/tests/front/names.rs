//! Scopes, namespaces, hygiene and built-ins.

use crate::{accepted, assert_one_error, parse, run, with_checker};
use rt_core::syntax;
use rt_core::syntax::ast::{Builtin, ExprKind, Pattern, Program, StmtKind};

fn value_of(source: &str) -> String {
    run(&accepted(parse(source)))
}

#[test]
fn names_shadow_and_end_with_their_block() {
    assert_eq!(value_of("val x = 1; val x = x + 1; val y = { val x = 10; x }; (x, y)"), "(2, 10)");
    assert_eq!(value_of("def f(f: Int)(f: Int) = f; f(1)(2)"), "2");
    assert_eq!(value_of("type x = Int; val x: x = 3; def f(_: x, _: x) = x; f(1, 2)"), "3");
}

#[test]
fn each_declaration_has_its_own_binding() {
    let program =
        accepted(parse("def f[T^t](x: g(y: T) => p(T, r Ref[T])) = x => reset { shift k { x } }; val x = 1;"));
    let names: Vec<_> = program.bindings.iter().map(|binding| &*binding.text).collect();
    assert_eq!(names, ["f", "T", "t", "g", "y", "p", "r", "x", "x", "k", "x"]);
}

#[test]
fn a_def_is_recursive_if_its_body_mentions_it() {
    let source = "def a() = a(); def b() = a(); def c(c: Int) = c; def d() = { def e() = d; 1 }; def b(x: Top^b) = x;";
    let program = accepted(parse(source));
    let flags = program.body.stmts.iter().map(|stmt| matches!(&stmt.kind, StmtKind::Def(def) if def.recursive));
    assert_eq!(flags.collect::<Vec<_>>(), [true, false, false, true, false]);
}

#[test]
fn a_def_sees_the_later_ones_of_its_run_unless_the_name_is_in_scope() {
    let program =
        accepted(parse("def a() = c() + b(); def b() = a(); def c() = 1; val x = 1; def b() = c(); def c() = 2;"));
    let siblings: Vec<_> = program.body.stmts.iter().filter_map(|stmt| Some(&stmt.def()?.siblings[..])).collect();
    assert_eq!(siblings, [&[1, 2][..], &[-1], &[], &[], &[]]);
}

#[test]
fn built_ins_can_be_shadowed() {
    let tail = |source| accepted(parse(source)).body.tail.unwrap().kind;
    assert!(matches!(tail("swap(1, 2)"), ExprKind::Builtin(Builtin::Swap, arguments) if arguments.len() == 2));
    assert!(matches!(tail("def swap() = 1; swap()"), ExprKind::Call(..)));
}

#[test]
fn mistakes() {
    for (marked, wanted) in [
        ("val ledger = 1; «legder» + legder", "did you mean `ledger`?"),
        ("«prnt»(1)", "did you mean `print`?"),
        ("val x: «Itn» = 1;", "did you mean `Int`?"),
        ("«start» + 1", "write `#start`"),
        ("{ val inner = 1; }; «inner»", "not in scope here"),
        ("val f = (n: Int) => «f»(n);", "only a `def` can call"),
        ("def f() = «g»(); val x = 1; def g() = x;", "a `def` right after it"),
        ("def f(a: Top^«b», b: Top) = 1;", "declared before it"),
        ("def f(): Top^«f» = 1;", "not in its signature"),
        ("def f[T <: «T»]() = 1;", "[unbound] the type `T`"),
        ("def f[T](x: Top^«T») = 1;", "`[T^q]`"),
        ("val x: (g() => Int)^«g» = () => 1;", "[unbound]"),
        ("type Chain = (Int, «Chain»);", "cannot be recursive"),
        ("val _ = 1; val f = (_: Int) => «_»;", "discards"),
        ("rust(«gone») { }", "[unbound]"),
        ("def f(a: Int, «a»: Int) = a;", "declared twice"),
        ("val (a, (b, «a»)) = (1, (2, 3));", "declared twice"),
        ("def f[T, «T»]() = 1;", "declared twice"),
        ("val f = «free»;", "=> free(cell)"),
        ("«swap(1)»", "[type] `swap` takes two arguments"),
    ] {
        assert_one_error(marked, wanted, with_checker);
    }
}

/// Moves the name that a top-level `val` or `type` declares into another macro expansion.
fn from_another_macro(program: &mut Program, index: usize) {
    match &mut program.body.stmts[index].kind {
        StmtKind::Val { pattern: Pattern::Name(name), .. } => name.context = 7,
        StmtKind::Alias(alias) => std::rc::Rc::make_mut(alias).name.context = 7,
        other => panic!("{other:?}"),
    }
}

#[test]
fn values_are_hygienic_and_types_are_not() {
    let mut program = accepted(parse("val x = 1; val x = 2; type T = Int; (x: T)"));
    from_another_macro(&mut program, 1);
    from_another_macro(&mut program, 2);
    assert_eq!(syntax::resolve(&mut program), []);
    assert_eq!((run(&program).as_str(), program.bindings.len()), ("1", 3));

    from_another_macro(&mut program, 0);
    let errors = syntax::resolve(&mut program);
    assert!(matches!(errors.as_slice(), [only] if only.to_string().contains("another macro")), "{errors:?}");
}
