//! Shows what the checker of `rt-lang` infers.
//!
//! [`listing!`] annotates a snippet in the manner of *Free to Move*. The `rt-teach` command in this package holds a
//! course, and checks, runs and draws `.rt` files: see `rt-teach --help`.

#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod course;
mod explain;
mod listing;
mod report;
mod source;
mod trace;

/// Gives a snippet's listing as a `String`, with one statement on each line.
///
/// The comment after a statement has the type of its value with the qualifier, its effect, and the names that are dead
/// after it. A snippet that `rt!` would reject has a listing too, with each error under its line. The snippet is never
/// run, and its Rust code is not compiled.
///
/// ```
/// let listing = rt_teach::listing! {
///     val cell = new Ref(1);
///     val alias = cell;
///     free(alias);
/// };
/// assert_eq!(listing, "\
/// val cell = new Ref(1);  // : Ref[Int]^fresh; @pure
/// val alias = cell;       // : Ref[Int]^cell; @pure
/// free(alias);            // : Unit; @use() @kill(alias); dead: cell, alias
/// ");
/// ```
#[macro_export]
macro_rules! listing {
    ($($body:tt)*) => {
        $crate::__listing(::core::stringify!($($body)*), ::core::option_env!("CARGO_MANIFEST_DIR"))
    };
}

#[doc(hidden)]
pub fn __listing(snippet: &str, manifest_dir: Option<&str>) -> String {
    source::with_deep_stack(|| {
        listing::listing(&source::Source::from_text(snippet, manifest_dir.unwrap_or_default().as_ref()))
    })
}
