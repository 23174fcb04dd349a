//! The macro in packages that are set up in other ways than this one.

use crate::support::{CHECKOUT, Scratch};

const TOUR: &str = include_str!("fixtures/tour.rs");
const PRINTED: &str = "8\n3\n5\nrtx!\n()\n6\n10\n6\n";

/// Writes a program that runs the tour, with `header` at the top of its one file.
fn with_tour(scratch: Scratch, header: &str) -> Scratch {
    scratch.write("src/main.rs", format!("{header}\n{TOUR}\nfn main() {{\n    tour();\n}}\n"));
    scratch
}

#[test]
fn a_renamed_dependency_in_edition_2021() {
    let scratch =
        Scratch::with("renamed", "2021", &format!("cells = {{ package = \"rt-lang\", path = {CHECKOUT:?} }}"));
    assert_eq!(with_tour(scratch, "use cells::{class, rt};").run(), PRINTED);
}

#[test]
fn a_re_export_from_another_crate() {
    let facade = Scratch::new("facade");
    facade.write("src/lib.rs", "pub mod prelude { pub use rt::{assert_type as has_type, class, rt as cells}; }");
    let scratch = Scratch::with("re-exported", "2024", &format!("facade.path = {:?}", facade.directory()));
    let header =
        "use facade::prelude::{cells as rt, class};\nconst _: fn() = || facade::prelude::has_type!({ 1 }, Int);";
    assert_eq!(with_tour(scratch, header).run(), PRINTED);
}

#[test]
fn shadowed_standard_names() {
    let header = "#![allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
        #![no_implicit_prelude]
        use ::rt::{class, rt};
        use ::std::{assert_eq, convert::{From as _, Into as _}};
        mod std {} mod core {} mod alloc {} mod rt {}
        struct Option; struct Some; struct None; struct Result; struct Ok; struct Err;
        struct Box; struct Rc; struct Vec; struct String; struct Cell; struct Value; struct Store;
        struct usize; struct T; struct F;
        trait Fn {} trait FnOnce {} trait Clone {} trait Copy {} trait Sized {} trait Drop {}
        fn drop() {}
        macro_rules! panic { () => {} } macro_rules! unreachable { () => {} } macro_rules! println { () => {} }
        const x: () = (); const knot: () = ();
        trait Everything { fn clone(&self) {} fn borrow(&self) {} fn as_ref(&self) {} }
        impl<A> Everything for A {}";
    assert_eq!(with_tour(Scratch::new("shadowed"), header).run(), PRINTED);
}

#[test]
fn a_crate_without_std_in_its_prelude() {
    let scratch = Scratch::new("no-std");
    scratch.write("src/lib.rs", format!("#![no_std]\nuse rt::{{class, rt}};\n{TOUR}"));
    assert_eq!(scratch.write("src/main.rs", "fn main() { no_std::tour() }").run(), PRINTED);
}

#[test]
fn strict_lints_under_clippy() {
    let header = "#![forbid(unsafe_code)]
        #![deny(warnings, unused, rust_2018_idioms, unused_qualifications, unused_results, trivial_casts)]
        #![deny(clippy::pedantic, clippy::nursery)]
        use rt::{class, rt};";
    with_tour(Scratch::new("lints"), header).assert_passes_clippy();
}

#[test]
fn lints_that_are_forbidden_rather_than_denied() {
    let header = "#![forbid(unsafe_code, nonstandard_style)]\nuse rt::{class, rt};";
    assert_eq!(with_tour(Scratch::new("forbidden"), header).run(), PRINTED);
}

#[test]
fn the_users_own_rust_is_still_linted() {
    let main = "#![forbid(unsafe_code)]
#![deny(unused_variables)]
fn main() {
    rt::rt! {
        def inside() = rust { let forgotten = 1; };
        rust { unsafe { std::hint::assert_unchecked(true) } };
    }
}";
    let errors = Scratch::new("user-lints").write("src/main.rs", main).errors().join("\n");
    assert!(errors.contains("src/main.rs:5:35: error: unused variable: `forgotten`"), "{errors}");
    assert!(errors.contains("src/main.rs:6:16: error: usage of an `unsafe` block"), "{errors}");
}
