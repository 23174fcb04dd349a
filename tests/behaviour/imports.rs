//! `import "file.rt";`

use crate::support::{Scratch, panic_of};
use rt::{assert_rejects, rt};

#[test]
fn a_file_brings_in_its_defs_and_types() {
    let found = rt! {
        import "tests/behaviour/fixtures/counter.rt";
        val counter: Counter = new Ref(1);
        add_square(counter, 3);
        close(counter)
    };
    assert_eq!(found, 10);
}

#[test]
fn a_file_may_be_imported_by_two_routes_and_hold_rust() {
    let found = rt! {
        import "tests/behaviour/fixtures/counter.rt";
        import "tests/behaviour/fixtures/../fixtures/numbers.rt";
        digits(square(close(new Ref(4))))
    };
    assert_eq!(found, "016");
}

#[test]
fn an_imported_function_keeps_its_effects() {
    assert_rejects!("use-after-kill", {
        import "tests/behaviour/fixtures/counter.rt";
        val counter = new Ref(1);
        close(counter);
        add_square(counter, 1)
    });
}

#[test]
fn an_import_is_scoped_to_its_block() {
    assert_rejects!("unbound", { { import "tests/behaviour/fixtures/numbers.rt"; square(1) }; square(2) });
}

#[test]
fn a_panic_in_an_imported_file_names_the_import() {
    let (panic, line) = (panic_of(|| rt! { import "tests/behaviour/fixtures/numbers.rt"; ratio(1, 0) }), line!());
    assert_eq!((panic.file.as_str(), panic.line), (file!(), line));
}

/// A program that prints `answer()` of each file, on a line of its own from line 2 on.
fn importer(name: &str, files: &[&str]) -> Scratch {
    let lines: String = files.iter().map(|file| format!("rt::rt! {{ import {file:?}; print(answer()) }};\n")).collect();
    let scratch = Scratch::new(name);
    scratch.write("src/main.rs", format!("fn main() {{\n{lines}}}\n"));
    scratch
}

#[track_caller]
fn assert_error(errors: &[String], line: usize, parts: &[&str]) {
    let place = format!("src/main.rs:{line}:18: error: ");
    let is_it = |error: &String| error.starts_with(&place) && parts.iter().all(|part| error.contains(part));
    assert!(errors.iter().any(is_it), "no error on line {line} has {parts:?}: {errors:#?}");
}

#[test]
fn editing_a_file_triggers_a_rebuild() {
    let scratch = importer("import-edits", &["outer.rt"]);
    scratch.write("outer.rt", "import \"inner.rt\"; def answer() = base() + 1;").write("inner.rt", "def base() = 10;");
    assert_eq!(scratch.run(), "11\n");
    assert_eq!(scratch.write("outer.rt", "import \"inner.rt\"; def answer() = base() + 2;").run(), "12\n");
    assert_eq!(scratch.write("inner.rt", "def base() = 20;").run(), "22\n");
    assert_error(&scratch.remove("inner.rt").errors(), 2, &["cannot import `inner.rt`"]);
    assert_eq!(scratch.write("inner.rt", "def base() = 30;").run(), "32\n");
}

#[test]
fn editing_a_file_checks_an_assertion_again() {
    let scratch = Scratch::new("import-assertions");
    scratch.write("src/main.rs", "fn main() { rt::assert_type!({ import \"lib.rt\"; answer() }, Int); }");
    assert_eq!(scratch.write("lib.rt", "def answer() = 1;").run(), "");
    let outcome = scratch.write("lib.rt", "def answer() = true;").cargo("run");
    assert!(outcome.stderr.contains("the inferred type is `Bool`"), "{}", outcome.stderr);
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends_read_like_a_clean_file() {
    let clean = "// Größe\ndef größe() = \"é\n日本\";\ndef answer() = größe();\n";
    let (marked, crlf) = (format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"));
    let files = [
        ("clean.rt", clean.as_bytes().to_vec()),
        ("bom.rt", marked.as_bytes().to_vec()),
        ("crlf.rt", crlf.as_bytes().to_vec()),
        ("utf16le.rt", utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes)),
        ("utf16be.rt", utf16(&marked, u16::to_be_bytes)),
        ("utf16-unmarked.rt", utf16(clean, u16::to_le_bytes)),
        ("bücher und 本/größe.rt", clean.as_bytes().to_vec()),
    ];
    let scratch = importer("import-encodings", &files.each_ref().map(|(path, _)| *path));
    for (path, bytes) in &files {
        scratch.write(path, bytes);
    }
    assert_eq!(scratch.run(), "é\n日本\n".repeat(files.len()));
}

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    let files = ["lib/kill.rt", "wide.rt", "syntax.rt", "missing.rt", "ping.rt", "latin1.rt", "lib", "value.rt"];
    let kill = "def answer() = {\n    val größe = new Ref(1);\n    free(größe); !größe\n};\n";
    let errors = importer("import-errors", &files)
        .write("lib/kill.rt", kill)
        .write("wide.rt", utf16(&format!("\u{feff}{}", kill.replace('\n', "\r\n")), u16::to_le_bytes))
        .write("syntax.rt", "\ndef answer() = 1 +;\n")
        .write("ping.rt", "import \"pong.rt\";\ndef answer() = 1;")
        .write("pong.rt", "import \"ping.rt\";")
        .write("latin1.rt", b"def answer() =\n\"caf\xe9\";")
        .write("value.rt", "def answer() = 1;\nval shared = new Ref(1);")
        .errors();
    assert_error(&errors, 2, &["[use-after-kill]", "lib/kill.rt:3:18"]);
    assert_error(&errors, 3, &["[use-after-kill]", "wide.rt:3:18"]);
    assert_error(&errors, 4, &["[syntax]", "syntax.rt:2:"]);
    assert_error(&errors, 5, &["cannot import `missing.rt`: there is no such file"]);
    assert_error(&errors, 6, &["import cycle: `ping.rt` imports `pong.rt`, which imports `ping.rt`", "pong.rt:1:8"]);
    assert_error(&errors, 7, &["`latin1.rt`", "line 2 is not valid UTF-8"]);
    assert_error(&errors, 8, &["cannot import `lib`", "not a regular file"]);
    assert_error(&errors, 9, &["only `def`, `type`, `struct`, `enum` and `import`", "value.rt:2:1"]);
    assert!(!errors.iter().any(|error| error.contains("[unbound]")), "follow-on errors: {errors:#?}");
}

#[test]
fn a_def_that_nothing_calls_asks_nothing_of_its_importer() {
    let library = "def unused(file: Rust[Missing]) = rust(file) { missing(file); };
        def idle(n: Int) = n.absent();
        def step(n: Int) = n + 1;
        def twice(n: Int) = step(step(n));";
    let main = r#"fn main() { print!("{}", rt::rt! { import "lib.rt"; twice(1) }); }"#;
    assert_eq!(Scratch::new("uncalled").write("lib.rt", library).write("src/main.rs", main).run(), "3");
}
