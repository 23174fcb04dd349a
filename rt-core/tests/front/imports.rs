//! Files: finding them, decoding them, and what their names mean.

use crate::{accepted, run};
use rt_core::syntax::{self, Parsed};
use std::fs;
use std::path::{Path, PathBuf};

fn directory(test: &str, files: &[(&str, impl AsRef<[u8]>)]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imports").join(test);
    let _ = fs::remove_dir_all(&root);
    for (name, bytes) in files {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), bytes).unwrap();
    }
    root
}

fn parse(root: &Path, snippet: &str) -> Parsed {
    syntax::parse(snippet.parse().unwrap(), root)
}

#[track_caller]
fn only_error(parsed: Parsed) -> String {
    assert_eq!(parsed.diagnostics.len(), 1, "{:#?}", parsed.diagnostics);
    parsed.sources.render(&parsed.diagnostics[0])
}

#[test]
fn a_diamond_is_read_once_and_each_file_keeps_its_own_meaning() {
    let root = directory(
        "diamond",
        &[
            ("lib/base.rt", "type N = Int; def one(): N = 1;"),
            ("lib/left.rt", "import \"lib/base.rt\"; def two() = one() + 1; def one() = 100;"),
            ("lib/right.rt", "import \"./lib/../lib/base.rt\"; def three() = one() + 2;"),
        ],
    );
    let parsed =
        parse(&root, r#"import "lib/left.rt"; val a: N = one(); import "lib/right.rt"; (a, one(), two(), three())"#);
    assert_eq!(parsed.sources.imported_files().filter(|path| path.is_absolute()).count(), 3);
    assert_eq!(run(&accepted(parsed)), "(100, 1, 2, 3)");
}

#[test]
fn an_import_has_a_scope_and_sees_nothing_of_its_importer() {
    let root = directory("scope", &[("f.rt", "def f() = 1;"), ("nosy.rt", "def g() =\n  secret;")]);
    assert_eq!(run(&accepted(parse(&root, r#"val a = { import "f.rt"; f() }; import "f.rt"; a + f()"#))), "2");
    assert!(only_error(parse(&root, r#"{ import "f.rt"; }; f()"#)).starts_with("[unbound] `f`"));
    let error = only_error(parse(&root, r#"val secret = 1; import "nosy.rt"; g()"#));
    assert!(error.starts_with("[unbound] `secret` is not declared (at nosy.rt:2:3)"), "{error}");
}

#[test]
fn a_bad_file_gives_one_error() {
    let files: &[(&str, &[u8])] = &[
        ("a.rt", b"import \"b.rt\"; def f() = g();"),
        ("b.rt", b"\nimport \"a.rt\"; def g() = f();"),
        ("value.rt", b"def g() = 1;\nval f = g;"),
        ("open.rt", b"def f() = { 1;"),
        ("latin.rt", b"def f() = 1;\r\n// caf\xe9"),
        ("cut.rt", b"\xff\xfed\0e"),
        ("src/near.rt", b"def f() = 1;"),
    ];
    let root = directory("bad", files);
    for (path, wanted) in [
        ("\"a.rt\"", "import cycle: `a.rt` imports `b.rt`, which imports `a.rt` (at b.rt:2:8)"),
        ("\"value.rt\"", "holds only `def`, `type`, `struct`, `enum` and `import` (at value.rt:2:1)"),
        ("\"open.rt\"", "never closed (at open.rt:1:11)"),
        ("\"latin.rt\"", "cannot import `latin.rt`: line 2 is not valid UTF-8"),
        ("\"cut.rt\"", "line 1 is not valid UTF-16"),
        ("\"gone.rt\"", "cannot import `gone.rt`: there is no such file"),
        ("\"near.rt\"", "help: write `import \"src/near.rt\";`"),
        ("\"src\"", "not a regular file"),
        ("lib", "the path is a string"),
        ("1", "expected a file's path"),
    ] {
        let error = only_error(parse(&root, &format!("import {path}; f()")));
        assert!(error.contains(wanted), "{error}");
    }
    let error = only_error(syntax::parse_file(&root.join("a.rt"), &root).unwrap());
    assert!(error.contains("import cycle"), "{error}");
}

#[test]
fn every_unicode_encoding_reads_alike() {
    let clean = "// größe\ndef größe() =\n\t\"a\nü𝄞\";\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let variants = [
        ("mark.rt", marked.clone().into_bytes()),
        ("cr.rt", clean.replace('\n', "\r").into_bytes()),
        ("spaces é.rt", clean.replace(' ', "\u{a0}").into_bytes()),
        ("le.rt", utf16(&marked, u16::to_le_bytes)),
        ("be.rt", utf16(&marked, u16::to_be_bytes)),
        ("unmarked.rt", utf16(clean, u16::to_le_bytes)),
        ("wide.rt", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
    ];
    let root = directory("encodings", &variants);
    for (name, _) in variants {
        assert_eq!(run(&accepted(parse(&root, &format!("import {name:?}; größe()")))), r#""a\nü𝄞""#, "{name}");
    }
}

#[test]
fn a_ladder_of_diamonds_stays_small_and_a_longer_one_hits_the_limit() {
    let rung = |n: usize| (format!("{n}.rt"), format!("import \"{0}.rt\"; import \"{0}.rt\"; def f{n}() = 1;", n + 1));
    let files: Vec<_> = (0..100).map(rung).chain([("100.rt".to_owned(), String::new())]).collect();
    let root = directory("ladder", &files.iter().map(|(name, text)| (name.as_str(), text)).collect::<Vec<_>>());
    assert_eq!(accepted(parse(&root, r#"import "50.rt"; f99()"#)).body.stmts.len(), 50);
    assert!(only_error(parse(&root, r#"import "0.rt"; f99()"#)).starts_with("[limit]"));
}
