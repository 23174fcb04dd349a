//! Rust code that means something else than it seems to gets a warning, and keeps its meaning.

use crate::support::Scratch;

/// The column and the message of each warning, by line, and what the program prints.
fn warnings(name: &str, lines: &[&str]) -> (Vec<String>, String) {
    let body: String = lines.iter().map(|line| format!("print!(\"{{}} \", rt::rt! {{ {line} }});\n")).collect();
    let program = format!("#![deny(warnings, deprecated)] fn main() {{ let n = 100; assert!(n > 0);\n{body}}}");
    let outcome = Scratch::new(name).write("src/main.rs", program).cargo("run");
    assert!(outcome.success, "{}", outcome.stderr);
    let summary = |line: &str| {
        let number: usize = line.split(':').nth(1).unwrap().parse().unwrap();
        format!("{} {}", number - 1, line.split_once("`rt_warning`: ").unwrap().1.split(':').next().unwrap())
    };
    (outcome.stderr.lines().filter(|line| line.starts_with("src")).map(summary).collect(), outcome.stdout)
}

#[test]
fn the_traps_are_warnings_even_where_those_are_denied() {
    let found = warnings(
        "traps",
        &[
            "val n = 3; #(n * n) + n",
            "val n = new Ref(#n); n := 1; (rust { format!(\"{n:3}\") }: Str)",
            "def f(): Int = { rust { if n > 0 { return; } }; 2 }; f()",
        ],
    );
    let unlent = "this `n` is Rust's, and not the snippet's";
    let expected = [format!("1 {unlent}"), format!("2 {unlent}"), "3 this `return` leaves only its Rust block".into()];
    assert_eq!(found, (expected.into(), "10003 100 2 ".into()));
}

#[test]
fn what_is_plainly_meant_is_quiet() {
    let found = warnings(
        "no-traps",
        &[
            "val n = new Ref(#(n + 1)); !n + #n",
            "val n = #n; #(n + 1) + n",
            "val n = 3; (rust(n) { n + 1 }: Int)",
            "val (n, len) = (3, 4); #([1].map(|n| n + 1)[0]) + #(match Some(1) { Some(n) => n, None => 0 }) + #(\"n\".len() as i64)",
            "def drop(x: Int) = rust(x) { drop(x.to_string()) }; drop(1); 0",
            "def f(): Int = rust { if n > 0 { return 1; } 2 }; f()",
            "def f(): Int = { rust { [1].iter().for_each(|x| { if *x > 0 { return; } print!(\"x\") }); }; 2 }; f()",
        ],
    );
    assert_eq!(found, (Vec::new(), "201 201 4 4 0 1 2 ".into()));
}
