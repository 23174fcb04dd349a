#![doc = include_str!("../docs/manual.md")]

pub use rt_runtime::Handle;

#[doc(hidden)]
pub use rt_macros as __macros;
#[doc(hidden)]
pub use rt_runtime::expansion as __runtime;

/// Checks a snippet at compile time, and expands to an expression that runs it.
///
/// ```
/// let start = 40;
/// let total = rt::rt! {
///     val count = new Ref(#start);
///     val add = (n: Int) => count := !count + n;
///     add(2);
///     take(count)
/// };
/// assert_eq!(total, 42);
/// ```
#[macro_export]
macro_rules! rt {
    ($($body:tt)*) => {
        $crate::__macros::snippet! { $crate { $($body)* } }
    };
}

/// Declares Rust types whose state is a snippet. A method that may kill takes `self`, so rustc refuses any later use.
///
/// ```
/// rt::class! {
///     /// A list that is handed over once.
///     pub class Batch(limit: usize) {
///         val items = new Ref(Vec::<i64>::new());
///         /// Whether there was room.
///         pub def add(item: Int): Bool = items.len() < limit && { items.push(item); true };
///         pub def finish(): Rust[Vec<i64>] = take(items);
///     }
/// }
///
/// let batch = Batch::new(1);
/// assert!(batch.add(7) && !batch.add(8));
/// assert_eq!(batch.finish(), [7]);
/// ```
#[macro_export]
macro_rules! class {
    ($($classes:tt)*) => {
        $crate::__macros::class! { $crate { $($classes)* } }
    };
}

/// [`rt!`] with every value in its general layout, for the tests that compare the two.
#[doc(hidden)]
#[macro_export]
macro_rules! __general {
    ($($body:tt)*) => {
        $crate::__macros::general_snippet! { $crate { $($body)* } }
    };
}

/// Asserts that [`rt!`] would reject a snippet, and that one of its errors has the given code.
///
/// The checker runs at compile time. If the expectation is wrong, the assertion panics when it is reached, and shows
/// what the checker said. The snippet is never run, and its Rust code is not compiled.
///
/// ```
/// rt::assert_rejects!("use-after-kill", {
///     val cell = new Ref(1);
///     free(cell);
///     !cell
/// });
/// ```
///
/// A code that does not exist is a compile error:
///
/// ```compile_fail
/// rt::assert_rejects!("use-after-free", { 0 });
/// ```
#[macro_export]
macro_rules! assert_rejects {
    ($code:tt, { $($body:tt)* } $(,)?) => {
        $crate::__macros::assert_rejects! { $crate { $($body)* } $code }
    };
}

/// Asserts that a snippet is accepted, and that its final expression has the given type.
///
/// The type may mention the snippet's names, and need not be one that can pass to Rust. Like [`assert_rejects!`], this
/// panics when it is reached if the expectation is wrong, and never runs the snippet.
///
/// ```
/// rt::assert_type!({ val cell = new Ref(1); cell }, Ref[Int]^cell);
/// ```
#[macro_export]
macro_rules! assert_type {
    ({ $($body:tt)* }, $($expected:tt)+) => {
        $crate::__macros::assert_type! { $crate { $($body)* } $($expected)+ }
    };
}

/// Asserts that a snippet is accepted, and that its final expression has the given effect.
///
/// Like [`assert_rejects!`], this panics when it is reached if the expectation is wrong, and never runs the snippet.
///
/// ```
/// rt::assert_effect!({ val cell = new Ref(1); take(cell) }, @use(cell) @kill(cell));
/// ```
#[macro_export]
macro_rules! assert_effect {
    ({ $($body:tt)* }, $($expected:tt)+) => {
        $crate::__macros::assert_effect! { $crate { $($body)* } $($expected)+ }
    };
}

/// The reference pages. This module exists only in the documentation.
#[cfg(doc)]
pub mod manual {
    #[doc = include_str!("../docs/errors.md")]
    pub mod errors {}
    // The first definition of a link wins, so these replace the pages' links to files.
    #[doc = "[Rust values]: rust_values\n[The Rust boundary]: rust_boundary\n"]
    #[doc = include_str!("../docs/classes.md")]
    pub mod classes {}
    #[doc = include_str!("../docs/data.md")]
    pub mod data {}
    #[doc = "[Data and arenas]: data\n[Errors]: errors\n[Reads and `par`]: par\n[Rust values]: rust_values\n[The Rust boundary]: rust_boundary\n"]
    #[doc = include_str!("../docs/language.md")]
    pub mod language {}
    #[doc = include_str!("../docs/par.md")]
    pub mod par {}
    #[doc = "[Data and arenas]: data\n[Rust values]: rust_values\n"]
    #[doc = include_str!("../docs/rust-boundary.md")]
    pub mod rust_boundary {}
    #[doc = "[Data and arenas]: data\n[The Rust boundary]: rust_boundary\n"]
    #[doc = include_str!("../docs/rust-values.md")]
    pub mod rust_values {}
}
