//! `check`, `run`, `explain` and the command line of `trace`.

use crate::command::{Ran, assert_has, command, folder_with, teach};
use rt_core::diagnostic::Code;
use std::fs;
use std::process::Stdio;

const REJECTED: &str = "val café = new Ref(1);\nfree(café);\n!café\n";

#[test]
fn an_accepted_file_is_checked_in_silence_and_runs() {
    let folder = folder_with("print(\"héllo\"); val a = new Ref(1); (take(a), \"b\")");
    assert_eq!(teach(&folder, "check main.rt"), Ran { status: 0, out: String::new(), err: String::new() });
    assert_eq!(teach(&folder, "run main.rt"), Ran { status: 0, out: "héllo\n(1, \"b\")\n".into(), err: String::new() });
}

#[test]
fn an_error_shows_both_places_and_the_program_does_not_run() {
    let folder = folder_with(format!("print(1); {REJECTED}"));
    let ran = teach(&folder, "run main.rt");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    assert!(ran.err.starts_with("error[use-after-kill]: "), "{}", ran.err);
    for part in [" --> main.rt:3:1\n", "2 | free(café);\n  | ---------- ", "3 | !café\n  | ^^^^^\n", "= help: "] {
        assert_has(&ran.err, part);
    }
    assert_has(&ran.err, "rt-teach explain use-after-kill");
    assert_eq!(teach(&folder, "check main.rt"), ran);
}

#[test]
fn imports_start_beside_the_file_and_errors_point_into_them() {
    let folder = folder_with("");
    fs::create_dir(folder.path().join("src")).unwrap();
    fs::write(folder.path().join("src/lib.rt"), "def dispose(c: Ref[Int]) =\n  free(c);").unwrap();
    fs::write(folder.path().join("src/a.rt"), "import \"lib.rt\"; val a = new Ref(1); dispose(a); !a").unwrap();
    assert_has(&teach(&folder, "check src/a.rt").err, "lib.rt:2:3");
    assert_has(&teach(&folder, "check src/a.rt --base-dir .").err, "cannot import `lib.rt`");
}

#[test]
fn every_encoding_reads_like_the_clean_file() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{REJECTED}").encode_utf16().flat_map(unit).collect();
    let clean = teach(folder_with(REJECTED), "check main.rt");
    let marked = format!("\u{feff}{REJECTED}").into_bytes();
    for bytes in [marked, REJECTED.replace('\n', "\r\n").into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(teach(folder_with(bytes), "check main.rt"), clean);
    }
    assert_has(&teach(folder_with("\t!\t1"), "check main.rt").err, "1 |     !    1\n  |          ^");
    let latin1 = teach(folder_with(b"1;\n\"caf\xe9\""), "check main.rt");
    assert_eq!(latin1.status, 2);
    assert_has(&latin1.err, "line 2 is not valid UTF-8");
}

#[test]
fn the_signs_of_the_paper_get_a_hint() {
    assert_has(&teach(folder_with("def f(x: Ref[Int]^◆) = 0;"), "check main.rt").err, "is written `fresh`");
    assert_has(&teach(folder_with("def f(x: Ref[Int]^∅) = 0;"), "check main.rt").err, "is written `{}`");
}

#[test]
fn a_run_that_gives_no_value_says_why() {
    for (program, reason) in [("1 / 0", "panicked"), ("#x", "only rustc"), ("while (true) {}", "cut after 1000 steps")]
    {
        let ran = teach(folder_with(format!("print(1); {program}")), "run main.rt --max-steps 1000");
        assert_eq!((ran.status, ran.out.as_str()), (1, "1\n"));
        assert_has(&ran.err, reason);
    }
}

#[test]
fn endless_recursion_and_rust_files_are_named_as_such() {
    let folder = folder_with("def f(): Int = -(-(-(-(-(-(-(-f())))))));\nf()");
    assert_has(&teach(&folder, "run main.rt").err, "levels deep");
    assert_has(&teach(&folder, "check main.rs").err, "is a Rust file");
}

#[test]
fn no_broken_file_crashes_a_command() {
    let deep = "(".repeat(600) + &")".repeat(600);
    for program in ["val", "val a = (", "}", "\"open", "/* open", "def f(", "val é = \n", "1 +\n\n", "\0", &deep] {
        let folder = folder_with(format!("1; {program}"));
        for (arguments, status) in [("check", 1), ("run", 1), ("annotate", 1), ("trace --html out.html", 0)] {
            assert_eq!(teach(&folder, &format!("{arguments} main.rt")).status, status, "{arguments} of {program}");
        }
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = folder_with("");
    for arguments in
        ["", "check", "check missing.rt", "check .", "explain nonsense", "hint 99", "list", "trace main.rt"]
    {
        let ran = teach(&folder, arguments);
        assert_eq!((ran.status, ran.out.as_str(), ran.err.is_empty()), (2, "", false), "{arguments}");
    }
    assert_has(&teach(&folder, "--help").out, "Exit status");
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = folder_with("while (true) print(1)");
    for arguments in ["run main.rt", "annotate main.rt", "explain type", "hint 1"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(folder.path(), arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

#[test]
fn every_code_is_explained_with_its_own_section() {
    for code in Code::ALL {
        let ran = teach(".", &format!("explain {code}"));
        assert_has(&ran.out, &format!("assert_rejects!(\"{code}\""));
        let is_markup =
            |line: &str| line.trim_start().starts_with("# ") || line.starts_with(['#']) || line.contains("```");
        assert!(!ran.out.lines().any(is_markup), "{}", ran.out);
    }
}

#[test]
fn a_trace_never_overwrites_a_program() {
    let program = "import \"lib.txt\"; 1";
    let folder = folder_with(program);
    fs::write(folder.path().join("lib.txt"), "def f() = 1;").unwrap();
    fs::hard_link(folder.path().join("main.rt"), folder.path().join("link.html")).unwrap();
    for page in ["main.rt", "./main.rt", "link.html", "lib.txt", "other.rt"] {
        assert_eq!(teach(&folder, &format!("trace main.rt --html {page}")).status, 2, "{page}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("main.rt")).unwrap(), program);
    assert_eq!(fs::read_to_string(folder.path().join("lib.txt")).unwrap(), "def f() = 1;");
}
