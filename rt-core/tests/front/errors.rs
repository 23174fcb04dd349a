//! One mistake gives one error, on its own tokens, with a hint that fits.

use crate::{assert_one_error, parse, pointed_at, with_checker};

#[track_caller]
fn each(cases: &[(&str, &str)]) {
    for (marked, wanted) in cases {
        assert_one_error(marked, wanted, with_checker);
    }
}

#[test]
fn declarations_from_other_languages() {
    each(&[
        ("«let» x = 1; x", "write `val x = ..;`"),
        ("«let» (x, y) = (1, 2); x + y", "there is no `let`"),
        ("«let mut» x = 1; x", "`val x = new Ref(..);`"),
        ("«var» x = 1; x", "`x := value`"),
        ("val «mut» x = 1; x", "only cells can change"),
        ("def f(«mut» x: Int) = x; f(1)", "only cells can change"),
        ("«fn» add(x: i64) -> i64 { x + 1 } add(1)", "`def add(x: Int): Int = body;`"),
        ("def f(x: Int) «->» Int = x; f(1)", "`def name(x: Int): Int = body;`"),
        ("def f(x: Int): Int «->» Int = x; f(1)", "use `=>`"),
        ("def f(x: Int) «{» x } f(1)", "expected `=` before the body"),
        ("def f(«x») = x; f(1)", "needs a type"),
        ("def f«<»T>(x: T) = x; f(1)", "write `f[T]`"),
        ("def f[T«:» Top](x: T) = x; f(1)", "expected `<:`"),
        ("def f «=» 1; f", "expected `(` and the parameters"),
        ("struct Point«<»T> { x: T } val p: Point = 1;", "square brackets"),
        ("enum Shape { Dot, Square «{ side: Int }» } match (Dot) { Dot => 0, Square(_) => 1 }", "`Square(A, B)`"),
        ("struct Point { «pub» x: Int } Point { x: 1 }", "remove it"),
        ("struct Point { x: Int } Point { «..»other }", "`x: other.x`"),
        ("val «f»(x: Int) = x; f(1)", "`def f(x: Int)"),
        ("«use» std::fs; 1", "import"),
        ("«pub» def f() = 1; f()", "remove it"),
        ("«vall» x = 1; x", "starts with `val`"),
        ("val x «:=» 1; x", "`=` gives a name"),
        ("val x«;» x", "expected `=` and a value"),
        ("val «type» = 1; 2", "`type` is a keyword"),
    ]);
}

#[test]
fn expressions_from_other_languages() {
    let cases = [
        ("val f = «|»x| x + 1; f(1)", "`(x: Int) => body`"),
        ("val f = move «||» 1; f()", "`() => body`"),
        ("val f = (x: Int) «->» x; f(1)", "use `=>`"),
        ("«*»r + 1", "read a cell with `!r`"),
        ("free(«&»r)", "`r` alone shares"),
        ("r «=» 2; !r", "`r := value`"),
        ("!r «=» 2; !r", "`r := value`"),
        ("if (!r «=» 2) 1", "`==`"),
        ("r «+=» 1; !r", "`r := !r + ..`"),
        ("if «!»r > 0 { 1 } else { 2 } !r", "`if (condition)"),
        ("if «(!r)» > 0 { 1 } !r", "around all of it"),
        ("while «true» { } !r", "`while (condition)"),
        ("if (true) 1; «else» 2", "remove the `;`"),
        ("«Ref::new»(1)", "`new Ref(value)`"),
        ("«Ref»(1)", "`new Ref(value)`"),
        ("new «Cell»(1)", "`new Ref(value)`"),
        ("new Ref«(1, 2)»", "exactly one value"),
        ("«println!»(\"{}\", 1); 2", "`print(value)`"),
        ("«vec!»[1]", "`#(..)`"),
        ("def f() = «break»; f()", "[unbound] this `break` is not in a loop"),
        ("while (true) { val f = () => «continue»; }", "of its own function"),
        ("while (true) reset { shift k { k(1) }; «break» }", "would leave a continuation"),
        ("def f(s: Str) = s.parse()«?»; 1", "result is a Rust type"),
        ("for (i in 0 ..«=» 3) { }", "`first .. last + 1`"),
        ("«for» i in 0..3 { print(i); } !r", "`for (i in 0 .. n)"),
        ("«loop» { } !r", "`while (true)"),
        ("val x = «match» r { _ => 1 }; x", "`match (value)"),
        ("match (r) { 1 «|» 2 => 1, _ => 2 }", "an arm for each"),
        ("match (r) { 1 «..» 2 => 1, _ => 2 }", "use a guard"),
        ("match (r) { Ordering«::»Less => 1, _ => 2 }", "`rust { .. }`"),
        ("match (r) { «Red» => 1, Green => 2 }", "`Red` is not a variant"),
        ("match (r) { «Some» => 1, _ => 2 }", "`Some(..)`"),
        ("match (r) { 1 => 1 «_» => 2 }", "`,` after the arm"),
        ("match «(!r)» { 1 => 1 }", "no arm for `_`"),
        ("match «(#a, #b)» { (Some(_), _) => 1, (_, Ok(true)) => 2 }", "no arm for `(None, Err(_))`"),
        ("match (r) { «0» => 1, _ => 2 }", "`match (!cell)"),
        ("if «let» Some(x) = #found { print(x) } !r", "`match (value)"),
        ("while («let» Some(x) = #items.pop()) { print(x) } !r", "`while (true) match"),
        ("#f(«Point» { x: 1 })", "`#(Point { .. })`"),
        ("#point.x «+=» 1", "`value.x := value.x + ..`"),
        ("if (!«#items.is_empty()») 1 else 2", "write `not`"),
        ("#f(«r»)", "`&r` or `&mut r`"),
        ("#job.«await»", "`#(future.await)`"),
        ("r«[0]»", "`pair.0`"),
        ("true «and» false", "`&&`"),
        ("true «or» (false)", "`||`"),
        ("!r as «Str»", "`(value: Str)`"),
        ("«print» 1; 2", "`print(..)`"),
        ("«drop»(r)", "`free(cell)`"),
        ("«shift» { 1 }", "`shift k { .. }`"),
        ("val f = (x: Int)«:» Int => x; f(1)", "result type is inferred"),
        ("true «&» false", "`&&`"),
        ("r+«+»; !r", "`cell := !cell + 1`"),
        ("if (true) «then» 1 else 2", "remove it"),
        ("«reset»(1)", "with braces"),
        ("type T = Int; «T»", "the name of a type"),
        ("«(1,)»", "two components"),
        ("#«()»", "`#name` or `#(expression)`"),
        ("rust «{ ◆ }»", "Rust cannot read"),
    ];
    for (marked, wanted) in cases {
        each(&[(&format!("val r = new Ref(1); {marked}"), wanted)]);
    }
}

#[test]
fn types_from_rust_and_the_paper() {
    let cases = [
        ("«int»", "numbers are `Int`"),
        ("«Boolean»", "`Bool`"),
        ("«String»", "`Str`"),
        ("«&»str", "`Str`"),
        ("«&»mut Int", "`Ref[Int]`"),
        ("«Ref<»Int>", "`Ref[Int]`"),
        ("«Ref»", "needs the type of its content"),
        ("«Vec<»u8>", "`Rust[Vec<u8>]`"),
        ("«File»", "`Rust[File]`"),
        ("«()»", "`Unit`"),
        ("«Fn»(Int) -> Int", "`(Int, Int) => Int`"),
        ("(Int) «->» Int", "`=>`"),
        ("Ref[Int]^«◆»", "`fresh`"),
        ("Ref[Int]^{«◆», self}", "`fresh`"),
        ("Ref[Int]^«∅»", "`{}`"),
        ("Ref[Int]^«frsh»", "did you mean `fresh`?"),
        ("Ref[own Ref[Int]^«fresh»]", "takes no qualifier"),
        ("Top^«(self)»", "`^{a, b}`"),
        ("(Top^any)«^»fresh", "two qualifiers"),
        ("() => Int @«free»(self)", "`@kill(names)`"),
    ];
    for (marked, wanted) in cases {
        each(&[(&format!("def f(x: {marked}) = x; f(new Ref(1))"), wanted)]);
    }
    each(&[("type «Int» = Str; 1", "built-in type"), ("type C = Top^«any»; val x: C = 1;", "takes no qualifier")]);
}

#[test]
fn a_missing_semicolon_is_reported_where_it_belongs() {
    each(&[
        ("val a = new Ref(1«)» val b = a; b", "[syntax] expected `;`"),
        ("val r = new Ref(1); val a = «1» !r", "expected `;`"),
        ("val a = new Ref(1); val b = «a» !(b)", "expected `;`"),
        ("print(1«)» print(2)", "expected `;`"),
        ("val a = «1»", "expected `;`"),
        ("val a = { 1 «}» a", "expected `;`"),
    ]);
}

#[test]
fn literals_and_characters_that_do_not_belong() {
    each(&[
        ("«9223372036854775808»", "does not fit"),
        ("«-9223372036854775809»", "does not fit"),
        ("«99999999999999999999999999999999999999999999»", "does not fit"),
        ("«1px»", "no such suffix"),
        ("«\"\\q\"»", "malformed"),
        ("val p = (1, 2); p.«0x1»", "a tuple index"),
        ("val s = «“»hi”; s", "plain double quotes"),
        ("1 +«\u{200b}» 2", "U+200B"),
        ("val s = «\"»hi; s", "string is never closed"),
        ("1 «/*» 2", "comment is never closed"),
        ("«{» (1) ", "bracket is never closed"),
        ("{ (1 «}»", "expected `)`"),
        ("1 «)»", "closes nothing"),
    ]);
}

#[test]
fn independent_mistakes_are_all_reported() {
    let parsed = parse(
        "val a = / 1;
         val (b, c) = 1px;
         def f(x) = x;
         type T = &Int;
         val d: T = { val e = @; missing + e };
         def g() = { 1 + } let h = 1;
         f(a, b, c, d, g, h, missing, other)",
    );
    let places: Vec<_> = parsed.diagnostics.iter().map(|error| pointed_at(&parsed, error)).collect();
    assert_eq!(places, ["/", "1px", "x", "&", "@", "missing", "}", "let", "other"]);
}

#[test]
fn a_location_counts_characters_from_one() {
    let parsed = parse("\u{feff}val é = 1;\r\n\té + ü");
    let text = parsed.sources.render(&parsed.diagnostics[0]);
    assert_eq!(text.lines().next(), Some("[unbound] `ü` is not declared (at main.rt:2:6)"));
}
