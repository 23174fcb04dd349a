//! Very deep and very long snippets, through the real macro.

use crate::scratch::Scratch;
use std::io;
use std::ops::Range;
use std::time::{Duration, Instant};

pub struct Extreme {
    pub name: &'static str,
    pub source: String,
    /// What it gives if it compiles.
    value: &'static str,
    /// Whether a `limit` error is as good as compiling.
    may_hit_limit: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fate {
    Runs,
    Limit,
    Wrong(String),
}

fn huge(name: &'static str, source: String, value: &'static str) -> Extreme {
    Extreme { name, source, value, may_hit_limit: true }
}

fn fine(name: &'static str, source: String, value: &'static str) -> Extreme {
    Extreme { name, source, value, may_hit_limit: false }
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

fn each(numbers: Range<usize>, text: impl Fn(usize) -> String) -> String {
    numbers.map(text).collect()
}

pub fn all() -> Vec<Extreme> {
    [of_code(), of_wide_data(), of_deep_data()].into_iter().flatten().collect()
}

fn of_code() -> Vec<Extreme> {
    let recursive_def = ("def f(n: Int): Int = { ", "; if (n == 0) !c else f(n - 1) }; f(0)");
    let in_a_ring =
        |i| format!("def f{i}(n: Int): Int = if (n == 0) !c else {{ c := !c + 1; f{}(n - 1) }};", (i + 1) % 100);
    let on_two = |i| format!("def f{i}(): Int = if (1.is_positive()) f{}() else f{}();", i - 1, i - 2);
    let arm = |i| format!("{i} => {i},");
    let only_true_at = |i| format!("({}true{}) => {i},", "_, ".repeat(i), ", _".repeat(59 - i));
    let paired = |i| format!("({}true, {}true{}) => 0,", "_, ".repeat(i), "_, ".repeat(29), ", _".repeat(29 - i));
    let truths = ["false"; 60].join(", ");
    vec![
        huge("600 parentheses", nest("(", "1", ")", 600), "1"),
        huge("50,000 `!`", format!("val c = new Ref(1); {}c", "!".repeat(50_000)), "no value"),
        huge("50,000 `+ 1`", format!("0{}", " + 1".repeat(50_000)), "50000"),
        huge("20,000 nested lambdas", format!("val f = {}1; 0", "() => ".repeat(20_000)), "0"),
        huge("a tuple type doubled 60 times", format!("val t = 1; {}0", "val t = (t, t); ".repeat(60)), "0"),
        huge(
            "an alias doubled 60 times",
            format!("type T = Int; {}(x: T) => 0; 0", "type T = (T, T); ".repeat(60)),
            "0",
        ),
        fine(
            "40 nested recursive defs",
            format!("val c = new Ref(1); {}", nest(recursive_def.0, "0", recursive_def.1, 40)),
            "1",
        ),
        fine("10,000 statements", format!("val c = new Ref(0); {}!c", "c := !c + 1; ".repeat(10_000)), "10000"),
        fine("10,000 `val`s", format!("val n = 0; {}n", "val n = n + 1; ".repeat(10_000)), "10000"),
        fine(
            "100 defs that call each other",
            format!("val c = new Ref(0); {} f0(1000)", each(0..100, in_a_ring)),
            "1000",
        ),
        fine(
            "100 defs with methods, each calling two",
            format!("def f0() = 1; def f1() = 1; {} f101()", each(2..102, on_two)),
            "1",
        ),
        fine("2,000 arms", format!("match (1999) {{ {} _ => 0 }}", each(0..2000, arm)), "1999"),
        fine(
            "60 truths, an arm for each",
            format!("match ({truths}) {{ {} _ => 60 }}", each(0..60, only_true_at)),
            "60",
        ),
        fine(
            "60 truths in pairs",
            format!(
                "match ({truths}) {{ {} ({}false) => 1, ({}true) => 2 }}",
                each(0..30, paired),
                "_, ".repeat(59),
                "_, ".repeat(59)
            ),
            "1",
        ),
        fine("100 nested matches", nest("match (1) { 0 => 0, _ => ", "1", " }", 100), "1"),
        fine("100 nested blocks", nest("{ val c = new Ref(1); !c + ", "0", " }", 100), "100"),
        fine("100 nested branches", nest("if (true) { ", "1", " } else 0", 100), "1"),
        fine("100 nested closures", format!("val c = new Ref(1); {}", nest("(() => ", "!c", ")()", 100)), "1"),
    ]
}

fn of_wide_data() -> Vec<Extreme> {
    let matched = |count: usize, part: &str, pattern: &str, argument: &str| {
        let variants = each(0..count, |i| format!("V{i}{part},"));
        let arms = each(0..count, |i| format!("V{i}{pattern} => {i},"));
        format!("enum E {{ {variants} }} def f(e: E) = match (e) {{ {arms} }}; f(V7{argument})")
    };
    let record = |count: usize, ty: &str, value: &str, tail: &str| {
        let (fields, values) =
            (each(0..count, |i| format!("f{i}: {ty},")), each(0..count, |i| format!("f{i}: {value},")));
        format!("struct S {{ {fields} }} val s = S {{ {values} }}; {tail}")
    };
    vec![
        fine("2,000 variants, matched", matched(2000, "", "", ""), "7"),
        huge("2,000 variants with cells, matched", matched(2000, "(Ref[Int])", "(_)", "(new Ref(1))"), "7"),
        huge("20,000 variants, matched", matched(20_000, "(Int)", "(_)", "(1)"), "7"),
        fine("1,000 fields", record(1000, "Int", "1", "s.f0 + s.f999"), "2"),
        huge("1,000 fields with cells, moved", record(1000, "Ref[Int]", "new Ref(1)", "!(move s).f999"), "1"),
        huge("20,000 fields", record(20_000, "Int", "1", "s.f0"), "1"),
        fine("a list of 10,000 numbers", format!("[{}].len()", "1, ".repeat(10_000)), "10000"),
        fine("a list of 2,000 new cells", format!("[{}].len()", "new Ref(1), ".repeat(2000)), "2000"),
        huge(
            "a list of 2,000 named cells",
            format!(
                "{} [{}].len()",
                each(0..2000, |i| format!("val c{i} = new Ref(1);")),
                each(0..2000, |i| format!("c{i},"))
            ),
            "2000",
        ),
        fine(
            "2,000 cells in an arena",
            format!("val g = new Arena(); {}!c", "val c = new Ref(1) in g; ".repeat(2000)),
            "1",
        ),
    ]
}

fn of_deep_data() -> Vec<Extreme> {
    let chain = "enum Chain[T] { End, Link(T, Chain[T]) }";
    let links = |part: &str, depth| nest(&format!("Link({part}, "), "End", ")", depth);
    let options = |core, depth| nest("Some(", core, ")", depth);
    let doubled = |first: &str, next: fn(usize, usize) -> String, last: &str| {
        format!("{first} {} (x: {last}) => 0; 0", each(1..61, |i| next(i, i - 1)))
    };
    let ring = |count: usize, params: &str, last: &str| {
        let member = |i| format!("enum E{i}{params} {{ End{i}, Next{i}(E{}{params}) }}", i + 1);
        let last = format!("enum E{count}{params} {{ Last({last}, E0{params}) }}");
        format!("{} {last} match (Next0(End1)) {{ End0 => 0, Next0(_) => 1 }}", each(0..count, member))
    };
    vec![
        fine(
            "a pattern of 100 options",
            format!("match ({}) {{ {} => n, _ => 0 }}", options("1", 100), options("n", 100)),
            "1",
        ),
        fine(
            "a pattern of 100 links",
            format!("{chain} val c = new Ref(1); match ({}) {{ {} => 1, _ => 0 }}", links("c", 100), links("_", 100)),
            "1",
        ),
        huge("a pattern of 600 options", format!("match (None) {{ {} => 1, _ => 0 }}", options("_", 600)), "0"),
        fine("100 nested lists", format!("{}.len()", nest("[", "1", "]", 100)), "1"),
        huge(
            "a struct doubled 60 times",
            doubled("struct A0 { n: Int }", |i, half| format!("struct A{i} {{ a: A{half}, b: A{half} }}"), "A60"),
            "0",
        ),
        huge(
            "an enum doubled 60 times",
            doubled(
                "enum A0 { V(Ref[Int]) }",
                |i, half| format!("enum A{i} {{ L{i}(A{half}), R{i}(A{half}) }}"),
                "A60",
            ),
            "0",
        ),
        huge(
            "a generic struct doubled 60 times",
            doubled(
                "struct A0[T] { t: T }",
                |i, half| format!("struct A{i}[T] {{ a: A{half}[T], b: A{half}[T] }}"),
                "A60[Int]",
            ),
            "0",
        ),
        huge(
            "a generic struct applied to itself 60 times",
            doubled(
                "struct A0[T] { t: T }",
                |i, half| format!("struct A{i}[T] {{ a: A{half}[A{half}[T]] }}"),
                "A60[Int]",
            ),
            "0",
        ),
        huge(
            "a recursive enum doubled 60 times",
            doubled("enum A0 { V(A0) }", |i, half| format!("enum A{i} {{ V{i}(A{half}, A{half}, A{i}) }}"), "A60"),
            "0",
        ),
        huge(
            "an argument that doubles at each of 60 links",
            format!(
                "enum N[T] {{ End, Link(T, N[(T, T)]) }} def f(n: N[Int]) = match (n) {{ {} => 1, _ => 0 }}; f(End)",
                links("_", 60)
            ),
            "0",
        ),
        fine("64 enums in a ring", ring(63, "", "Ref[Int]"), "1"),
        huge("200 enums in a ring", ring(199, "", "Ref[Int]"), "1"),
        huge("2,000 enums in a ring", ring(1999, "", "Ref[Int]"), "1"),
        huge("2,000 generic enums in a ring", ring(1999, "[T]", "Ref[T]"), "1"),
    ]
}

impl Extreme {
    /// Also gives the time that cargo took.
    pub fn attempt(&self) -> io::Result<(Fate, Duration)> {
        let scratch = Scratch::new("extreme")?;
        scratch.write("main.rs", &format!("fn main() {{ println!(\"{{:?}}\", rt::rt! {{ {} }}); }}", self.source))?;
        let start = Instant::now();
        let built = scratch.build()?;
        let took = start.elapsed();
        let errors = String::from_utf8_lossy(&built.stderr);
        let fate = if built.status.success() {
            let printed = String::from_utf8_lossy(&scratch.run(&[])?.stdout).into_owned();
            if printed.trim() == self.value { Fate::Runs } else { Fate::Wrong(format!("it prints {printed:?}")) }
        } else if self.may_hit_limit && errors.lines().next().is_some_and(|first| first.contains("[limit]")) {
            Fate::Limit
        } else {
            Fate::Wrong(errors.chars().take(600).collect())
        };
        Ok((fate, took))
    }
}
