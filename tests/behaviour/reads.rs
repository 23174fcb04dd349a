//! `@read`, and cells that are lent as `&T`.

use crate::support::in_both_layouts;
use rt::{assert_effect, assert_rejects, assert_type};

#[test]
fn a_read_is_inferred_and_counts_as_a_use() {
    assert_effect!({ val c = new Ref(1); !c }, @read(c));
    assert_effect!({ val c = new Ref(1); !c }, @use(c));
    assert_effect!({ val (a, b) = (new Ref(1), new Ref(2)); a := !b }, @use(a) @read(b));
    assert_effect!({ val c = new Ref(Vec::<u8>::new()); (&c).len() }, @read(c));
    assert_type!({ val c = new Ref(1); () => !c }, (() => Int @read(c))^c);
    assert_type!({ val c = new Ref(1); () => !c }, (() => Int @use(c))^c);
}

#[test]
#[should_panic = "the inferred effect is `@use(c)`, not `@read(c)`"]
fn a_write_is_no_read() {
    assert_effect!({ val c = new Ref(1); c := 2 }, @read(c));
}

#[test]
fn reads_overlap() {
    let total: i64 = in_both_layouts! {
        val (numbers, sum) = (new Ref[Rust[Vec<i64>]](#(vec![1, 2, 3])), new Ref(0));
        val alias = numbers;
        def size(): Int = (&numbers).len() as Int;
        for (n in &numbers) sum := !sum + *n * size();
        sum := !sum + (&numbers).iter().map(n => *n + size()).sum::<i64>();
        !sum + rust(&numbers, &alias, size) { numbers[0] + alias[1] + size() }
    };
    assert_eq!(total, 18 + 15 + 6);
}

#[test]
fn a_function_lends_a_cell_and_a_value_as_references() {
    struct Label(&'static str);
    let length = in_both_layouts! {
        val (text, label): (Ref[Str], Rust[Label]) = (new Ref("abc"), #(Label("de")));
        def length(): Int @read(text) = rust(&text, &label) { (text.len() + label.0.len()) as i64 };
        length() + length()
    };
    assert_eq!(length, 10);
}

#[test]
fn a_write_does_not_overlap_a_read() {
    assert_rejects!("overlap", { val c = new Ref(1); val d = c; rust(&c, d) {} });
    assert_rejects!("overlap", { val c = new Ref(1); def set() = c := 2; rust(&c, set) {} });
    assert_rejects!("overlap", { val c = new Ref(Vec::<u8>::new()); for (n in &c) c.push(*n) });
    assert_rejects!("overlap", { val c = new Ref(Vec::<u8>::new()); for (_ in &c) { free(c); break } });
    assert_rejects!("effect", { def f(c: Ref[Int]): Unit @read(c) = rust(c) {}; });
}
