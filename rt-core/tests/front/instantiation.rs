//! Leaving a type application out changes neither a program's verdict nor its run.

use crate::{Random, accepted, assert_one_error, parse, run, with_checker};
use rt_core::interpret::{self, Outcome};

/// Here and in [`number`], `?` is a type application. `~` is one that a plain type hides, with the lambda that it means.
const PRELUDE: &str = "
    val (log, token) = (new Ref(0), new Ref(1));
    def note(n: Int) = { log := (!log * 7 + n) % 1000; !log };
    def inert[T](x: T) = x;
    val peek = [T] => { val seen = note(1); (x: T) => seen };
    val count = [T] => { val calls = new Ref(note(2)); (x: T, n: Int) => { calls := !calls + n; !calls } };
    val once = [T] => { val cell = new Ref(note(3)); (x: T) => take(cell) };
    val spend = [T] => { free(token); (x: T) => x };
    val curried = [A] => { note(4); (a: A) => [B] => { note(5); (b: B) => a } };
    val pair = (peek, once);
    val plain: Int => Int = ~;";

fn number(random: &mut Random, depth: usize, names: &mut usize) -> String {
    const FORMS: &[&str] = &[
        "shift k@ { k@($) + k@($) }",
        "shift k@ { k@($) }",
        "shift k@ { $ + 0 }",
        "reset { $ }",
        "($ - $)",
        "(if ($ < 500) $ else $)",
        "inert?(#)",
        "peek?(#)",
        "count?(#, $)",
        "once?(#)",
        "spend?(#)",
        "curried?(#)?(#)",
        "pair.0?(#)",
        "{ $; pair }.1?(#)",
        "plain($)",
    ];
    let leaves = ["1", "note(6)", "note(0)", "!log", "!token"];
    let form = if depth == 0 { leaves[random.below(leaves.len())] } else { FORMS[random.below(FORMS.len())] };
    *names += 1;
    // The ascription tells a `shift` its type, as written type arguments would.
    let mut text = form.replace('@', &names.to_string()).replace('#', "($: Int)");
    for _ in 0..text.matches('$').count() {
        let below = random.below(depth);
        text = text.replacen('$', &number(random, below, names), 1);
    }
    text
}

#[test]
fn omitted_type_applications_check_and_run_as_written_ones_do() {
    let (mut random, mut accepted_count) = (Random(3), 0);
    for _ in 0..1_000 {
        let source = format!("{PRELUDE} (reset {{ {} + 0 }}, !log)", number(&mut random, 6, &mut 0));
        let omitted = source.replace('?', "").replace('~', "peek");
        let written = source.replace('?', "[Int]").replace('~', "x => peek[Int](x)");
        let is_accepted = with_checker(&parse(&omitted)).is_empty();
        assert_eq!(is_accepted, with_checker(&parse(&written)).is_empty(), "{omitted}");
        if is_accepted {
            let program = accepted(parse(&omitted));
            assert!(matches!(interpret::run(&program, 1_000_000).outcome, Outcome::Value(_)), "{omitted}");
            assert_eq!(run(&program), run(&accepted(parse(&written))), "{omitted}");
            accepted_count += 1;
        }
    }
    assert!((500..950).contains(&accepted_count), "{accepted_count} programs are accepted");
}

#[test]
fn a_shared_instance_asks_for_its_type_arguments() {
    let source = "val c = new Ref(1); def f(g: [T] => T => Int) = reset { «g(shift k { k(c) })» }; 0";
    assert_one_error(source, "[type] the type arguments of `g` would differ between calls", with_checker);
}
