//! Very deep and very long snippets, through the real macro.

use crate::scratch::Scratch;
use std::io;
use std::time::{Duration, Instant};

pub struct Extreme {
    pub name: &'static str,
    source: String,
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

pub fn all() -> Vec<Extreme> {
    let nest = |open: &str, core: &str, close: &str, depth| [&open.repeat(depth), core, &close.repeat(depth)].concat();
    let huge = |name, source, value| Extreme { name, source, value, may_hit_limit: true };
    let fine = |name, source, value| Extreme { name, source, value, may_hit_limit: false };
    let recursive_def = ("def f(n: Int): Int = { ", "; if (n == 0) !c else f(n - 1) }; f(0)");
    let defs = |numbers: std::ops::Range<usize>, def: fn(usize) -> String| numbers.map(def).collect::<String>();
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
            format!("val c = new Ref(0); {} f0(1000)", defs(0..100, in_a_ring)),
            "1000",
        ),
        fine(
            "100 defs with methods, each calling two",
            format!("def f0() = 1; def f1() = 1; {} f101()", defs(2..102, on_two)),
            "1",
        ),
        fine("2,000 arms", format!("match (1999) {{ {} _ => 0 }}", defs(0..2000, arm)), "1999"),
        fine(
            "60 truths, an arm for each",
            format!("match ({truths}) {{ {} _ => 60 }}", defs(0..60, only_true_at)),
            "60",
        ),
        fine(
            "60 truths in pairs",
            format!(
                "match ({truths}) {{ {} ({}false) => 1, ({}true) => 2 }}",
                defs(0..30, paired),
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
