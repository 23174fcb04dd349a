//! Operations on plain data. Arithmetic is checked in every profile, and panics at its caller's line.

use std::fmt::Display;

/// Nested, it is a choice among any number of things.
#[derive(Clone, Copy)]
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

/// `Nothing`. No such value is ever made, but rustc must not know, or it would call the code around one dead.
#[derive(Clone, Copy, Debug)]
pub struct Never;

/// Gives a jump that type.
#[inline]
pub fn never(jump: Never) -> Never {
    jump
}

/// A closure that drops this is `FnOnce` and no more, and cannot be cloned.
pub struct Once;

/// Unlike the standard one, it may be given anything without a lint.
#[inline]
pub fn drop<T>(_: T) {}

#[inline]
#[track_caller]
pub fn add(left: i64, right: i64) -> i64 {
    let Some(sum) = left.checked_add(right) else { panic!("attempt to add with overflow") };
    sum
}

#[inline]
#[track_caller]
pub fn sub(left: i64, right: i64) -> i64 {
    let Some(difference) = left.checked_sub(right) else { panic!("attempt to subtract with overflow") };
    difference
}

#[inline]
#[track_caller]
pub fn mul(left: i64, right: i64) -> i64 {
    let Some(product) = left.checked_mul(right) else { panic!("attempt to multiply with overflow") };
    product
}

#[inline]
#[track_caller]
pub fn neg(operand: i64) -> i64 {
    let Some(negated) = operand.checked_neg() else { panic!("attempt to negate with overflow") };
    negated
}

/// Rust checks division in every profile. Behind a call, a literal zero does not trip `unconditional_panic`.
#[inline]
#[track_caller]
pub fn div(left: i64, right: i64) -> i64 {
    left / right
}

#[inline]
#[track_caller]
pub fn rem(left: i64, right: i64) -> i64 {
    left % right
}

pub fn print(value: &(impl Display + ?Sized)) {
    println!("{value}");
}

pub fn print_unit((): ()) {
    println!("()");
}

/// Stands where the types rule out arriving. It claims to return, so that rustc finds no dead code to warn about.
#[cold]
pub fn unreachable<T>() -> T {
    panic!("rt: a value is not of the type that was checked; this is a bug in rt")
}

/// Runs a block whose `return` and `?` must leave only that block.
#[inline]
pub fn run<T>(block: impl FnOnce() -> T) -> T {
    block()
}

#[diagnostic::on_unimplemented(
    message = "[type] this method gives a `{Self}`, so it needs a result type",
    label = "write it after the parameters, as in `pub def len(): usize = ...`",
    note = "to give nothing, end its body with `;` inside braces"
)]
pub trait NoResult {}

#[diagnostic::do_not_recommend]
impl NoResult for () {}

/// The value of a method that states no result.
#[inline]
pub fn no_result(_: impl NoResult) {}

/// Fails an assertion about a snippet.
#[track_caller]
pub fn fail(message: &str) {
    panic!("{message}");
}
