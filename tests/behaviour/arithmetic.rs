//! `Int` is `i64`, and checked.

use crate::support::{Outcome, Scratch, panic_of};
use rt::rt;

/// The snippet must panic on the line that it starts on, plus `$offset`.
macro_rules! assert_panics {
    ($message:literal, $offset:literal, $snippet:expr) => {
        let panic = panic_of(|| $snippet);
        assert!(panic.message.contains($message), "{}", panic.message);
        assert_eq!((panic.file.as_str(), panic.line), (file!(), line!() + $offset));
    };
}

#[test]
fn the_whole_range_can_be_written() {
    assert_eq!(rt! { (9223372036854775807, -9223372036854775808, 1_000, 0xff) }, (i64::MAX, i64::MIN, 1000, 255));
}

#[test]
fn division_rounds_toward_zero() {
    assert_eq!(rt! { (-7 / 2, 7 / -2, -7 % 2, 7 % -2) }, (-3, -3, -1, 1));
}

#[test]
fn overflow_panics_at_the_users_line() {
    let (max, min) = (i64::MAX, i64::MIN);
    assert_panics!("add with overflow", 0, rt! { #max + 1 });
    assert_panics!("subtract with overflow", 0, rt! { #min - 1 });
    assert_panics!("multiply with overflow", 0, rt! { #max * 2 });
    assert_panics!("negate with overflow", 0, rt! { -#min });
    assert_panics!("divide with overflow", 0, rt! { #min / -1 });
    assert_panics!("remainder with overflow", 0, rt! { #min % -1 });
}

#[test]
fn division_by_zero_panics_at_the_users_line() {
    assert_panics!("divide by zero", 0, rt! { 1 / 0 });
    assert_panics!("divisor of zero", 0, rt! { 1 % 0 });
}

#[test]
#[rustfmt::skip]
fn the_line_is_the_operators_own() {
    assert_panics!("divide by zero", 2, rt! {
        def ratio(n: Int) =
            100 / n;
        val stored = new Ref[(Int => Int)^{}](n => n);
        stored := ratio;
        (!stored)(0)
    });
}

#[test]
fn overflow_panics_without_rusts_overflow_checks() {
    let main = "fn main() {
        let max = std::hint::black_box(i64::MAX);
        println!(\"{}\", max + 1);
        rt::rt! {
            print(#max + 1)
        }
    }";
    let Outcome { success, stdout, stderr } = Scratch::new("overflow").write("src/main.rs", main).cargo("run");
    assert_eq!((success, stdout.trim()), (false, "-9223372036854775808"));
    assert!(stderr.contains("main.rs:5:") && stderr.contains("attempt to add with overflow"), "{stderr}");
}
