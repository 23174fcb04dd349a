//! `examples/shared_counter.rs` does what its comments say.

use crate::support::Scratch;

const EXAMPLE: &str = include_str!("../../examples/shared_counter.rs");

#[test]
fn it_prints_the_counter() {
    let printed = Scratch::new("first-example").write("src/main.rs", EXAMPLE).run();
    assert_eq!(printed, "after add(5): 5\nafter clear() and add(2): 2\nafter the move: 42\nfreed\n");
}

#[test]
fn a_use_after_the_move_or_the_free_fails_on_its_line() {
    for (kill, late_use) in [("move count;", "add(1);"), ("free(owner);", "!owner;")] {
        let mut lines: Vec<_> = EXAMPLE.lines().collect();
        let after = lines.iter().position(|line| line.contains(kill)).unwrap() + 1;
        lines.insert(after, late_use);
        let errors = Scratch::new("first-example-broken").write("src/main.rs", lines.join("\n")).errors();
        assert!(errors[0].starts_with(&format!("src/main.rs:{}:", after + 1)), "{errors:#?}");
        assert!(errors.iter().all(|error| error.contains("[use-after-kill]")), "{errors:#?}");
    }
}
