//! `assert_rejects!`, `assert_type!` and `assert_effect!` pass when they are right, and only then.

use crate::support::{panic_of, trace};
use rt::{assert_effect, assert_rejects, assert_type};

#[track_caller]
fn assert_fails(assertion: impl FnOnce(), expected: &[&str]) {
    let panic = panic_of(assertion);
    assert!(expected.iter().all(|part| panic.message.contains(part)), "{}", panic.message);
    assert_eq!(panic.file, file!());
}

#[test]
fn every_code_can_be_expected() {
    assert_rejects!("use-after-kill", { val a = new Ref(1); free(a); !a });
    assert_rejects!("overlap", { val a = new Ref(1); def f(b: Ref[Int]^fresh) = !a; f(a) });
    assert_rejects!("dangling", { val b = { val a = new Ref(1); free(a); a }; });
    assert_rejects!("qualifier", { def f(a: Ref[Int]): Ref[Int]^fresh = a; });
    assert_rejects!("effect", { def f(a: Ref[Int]): Int @pure = !a; });
    assert_rejects!("fresh-in-cell", { new Ref(new Ref(1)); });
    assert_rejects!("owned", { !new Ref(move new Ref(1)); });
    assert_rejects!("boundary", { (a: Ref[Int]) => 0 });
    assert_rejects!("type", { 1 + true });
    assert_rejects!("unbound", { nowhere });
    assert_rejects!("syntax", {
        val = 1;
    },);
}

#[test]
fn rejects_fails_on_an_accepted_snippet() {
    assert_fails(|| assert_rejects!("type", { 1 + 1 }), &["expected the error `type`", "is accepted"]);
}

#[test]
fn rejects_fails_on_another_error_and_shows_it() {
    assert_fails(|| assert_rejects!("overlap", { cel }), &["expected the error `overlap`", "[unbound]", "`cel`"]);
}

#[test]
fn a_failure_is_at_the_assertions_line() {
    assert_eq!(panic_of(|| assert_rejects!("type", { 1 })).line, line!());
    assert_eq!(panic_of(|| assert_type!({ 1 }, Bool)).line, line!());
}

#[test]
fn types_are_asserted_with_their_qualifiers_and_effects() {
    assert_type!({ (1, "a") }, (Int, Str));
    assert_type!({ new Ref(1) }, Ref[Int]^fresh);
    assert_type!({ val a = new Ref(1); a }, Ref[Int]^a);
    assert_type!({ val a = new Ref(1); () => take(a) }, (() => Int @use(a) @kill(a))^a);
    assert_type!({ new Ref(move new Ref(1)) }, Ref[own Ref[Int]]^fresh);
    assert_type!({ (#bytes: Rust[Vec<u8>]) }, Rust[Vec<u8>]);
}

#[test]
fn an_assertion_takes_a_trailing_comma() {
    assert_type!({ 1 }, Int,);
    assert_effect!({ 1 }, @pure,);
}

#[test]
fn a_type_must_be_exact() {
    assert_fails(|| assert_type!({ 1 }, Bool), &["expected the type `Bool`", "the inferred type is `Int`"]);
    assert_fails(|| assert_type!({ 1 }, Top), &["the inferred type is `Int`"]);
    assert_fails(|| assert_type!({ val a = new Ref(1); a }, Ref[Int]^fresh), &["is `Ref[Int]^a`"]);
    assert_fails(|| assert_type!({ val a = new Ref(1); val b = new Ref(1); a }, Ref[Int]^{a, b}), &["`Ref[Int]^a`"]);
    assert_fails(|| assert_type!({ val a = new Ref(1); () => take(a) }, (() => Int @use(a))^a), &["@kill(a)"]);
}

#[test]
fn effects_are_those_of_the_final_expression() {
    assert_effect!({ val a = new Ref(1); a := 2; a }, @pure);
    assert_effect!({ val a = new Ref(1); () => free(a) }, @pure);
    assert_effect!({ val a = new Ref(1); val b = new Ref(2); a := !b }, @use(a, b));
    assert_effect!({ val a = new Ref(1); move a }, @use(a) @kill(a));
    assert_effect!({ val a = new Ref(1); free(a) }, @kill(a));
}

#[test]
fn an_effect_must_be_exact() {
    assert_fails(|| assert_effect!({ val a = new Ref(1); !a }, @pure), &["the inferred effect is `@read(a)`"]);
    assert_fails(|| assert_effect!({ val a = new Ref(1); 0 }, @use(a)), &["the inferred effect is `@pure`"]);
    assert_fails(|| assert_effect!({ val a = new Ref(1); take(a) }, @use(a)), &["@kill(a)"]);
}

#[test]
fn a_claim_about_a_rejected_snippet_fails() {
    assert_fails(|| assert_type!({ val a = new Ref(1); free(a); !a }, Int), &["[use-after-kill]"]);
    assert_fails(|| assert_effect!({ 1 + true }, @pure), &["[type]"]);
    assert_fails(|| assert_type!({ 1 }, Ref[Int] ^ nowhere), &["[unbound]"]);
}

#[test]
fn the_snippet_does_not_run() {
    assert_type!({ rust { crate::support::note("ran") }; 1 / 0 }, Int);
    assert_eq!(trace(), "");
}

#[test]
fn a_tuple_parameter_is_all_its_components() {
    rt::assert_type!(
        { val f = [T] => (x: T^fresh, g: () => Int @kill(x)) => 0; f[(Int, Top)] },
        ((x: (Int, Top)^fresh, () => Int @kill(x)) => Int @pure)^{}
    );
}
