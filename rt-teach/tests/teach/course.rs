//! The course, set up and built as a learner's is.

use crate::command::{assert_has, command, teach};
use rt_teach::course::{Course, EXERCISES, Exercise, Fault, Verdict};
use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Stdio};
use tempfile::TempDir;

#[test]
fn every_exercise_has_its_parts() {
    for (index, exercise) in EXERCISES.iter().enumerate() {
        assert_eq!(exercise.number(), index + 1);
        let parts = [exercise.title(), &exercise.expected_output(), exercise.hint, &exercise.keep.concat()];
        assert!(parts.iter().all(|part| !part.is_empty()), "{}", exercise.name);
    }
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("course/exercises")).unwrap();
    assert_eq!(files.count(), EXERCISES.len());
}

#[test]
fn setting_up_never_overwrites() {
    let folder = TempDir::new().unwrap();
    assert_eq!(teach(&folder, "init").status, 0);
    let first = folder.path().join("rt-course").join(EXERCISES[0].path());
    fs::write(&first, "my work").unwrap();
    for again in ["init", "init .", "init rt-course/exercises", "init rt-course/Cargo.toml"] {
        assert_eq!(teach(&folder, again).status, 2, "{again}");
    }
    assert_eq!(fs::read_to_string(&first).unwrap(), "my work");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_source_of_rt_lang_can_be_given() {
    let folder = TempDir::new().unwrap();
    assert_has(&teach(&folder, "init a --path .").err, "not a checkout of rt-lang");
    assert!(!folder.path().join("a").exists());
    assert_eq!(teach(&folder, "init a --git file:///srv/rt.git").status, 0);
    let manifest = fs::read_to_string(folder.path().join("a/Cargo.toml")).unwrap();
    assert_has(&manifest, "rt-lang = { git = \"file:///srv/rt.git\" }");
}

/// One test, because its stages share a folder and what was built in it.
#[test]
fn the_course_can_be_taken() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("teach");
    let folder = root.join("rt-course");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(root.join(".cargo")).unwrap();
    fs::write(root.join(".cargo/config.toml"), "build.target-dir = \"target\"\nnet.offline = true\n").unwrap();
    assert_eq!(teach(&root, "init").status, 0);

    the_first_exercise_is_solved_while_watching(&folder);
    let mut course = Course::open(&folder).unwrap();
    let faulty_lines = each_exercise_fails_for_its_reason(&mut course);
    deleting_a_faulty_line_does_not_pass(&mut course, &faulty_lines);
    each_solution_passes(&mut course);
    assert_has(&teach(&root, "next").out, "Every exercise is done");
    an_edit_undoes_a_pass(&folder);
}

/// Ends the command even if the test fails.
struct Watcher(Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn the_first_exercise_is_solved_while_watching(folder: &Path) {
    let mut watcher = Watcher(command(folder, "watch").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
    let mut keyboard = watcher.0.stdin.take().unwrap();
    let mut lines = BufReader::new(watcher.0.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut screen = || lines.by_ref().take_while(|line| !line.starts_with("Waiting for a save")).collect::<String>();
    assert_has(&screen(), "error: [type]");
    writeln!(keyboard, "h\n").unwrap();
    assert_has(&screen(), EXERCISES[0].hint);
    fs::write(folder.join(EXERCISES[0].path()), EXERCISES[0].solution).unwrap();
    let after_save = screen();
    assert_has(&after_save, "Done: 01_first_cell");
    assert_has(&after_save, "Exercise 2:");
    writeln!(keyboard, "q").unwrap();
    assert!(watcher.0.wait().unwrap().success());

    assert_has(&teach(folder, "list").out, "done  01_first_cell");
    assert_has(&teach(folder.join("exercises"), "hint").out, EXERCISES[1].hint);
    assert_eq!(teach(folder, "solution").out, EXERCISES[1].solution);
    assert_eq!(teach(folder, "next").status, 1);
    assert_eq!(teach(folder, "next first_cell").status, 0);
}

/// Saves these texts, and judges them all with one run of cargo.
fn judge(course: &mut Course, attempts: &[(&Exercise, String)]) -> Vec<Verdict> {
    attempts.iter().for_each(|(exercise, text)| fs::write(course.path(exercise), text).unwrap());
    course.check(&attempts.iter().map(|(exercise, _)| *exercise).collect::<Vec<_>>()).unwrap()
}

/// Gives the faulty lines of each: those that an error points at, and those that the solution does not have.
fn each_exercise_fails_for_its_reason(course: &mut Course) -> Vec<BTreeSet<usize>> {
    let attempts: Vec<_> = EXERCISES.iter().map(|exercise| (exercise, exercise.text.to_owned())).collect();
    let verdicts = EXERCISES.iter().zip(judge(course, &attempts));
    let faulty_lines = verdicts.map(|(exercise, verdict)| {
        let blamed = match (exercise.fault, verdict) {
            (Fault::Error(code), Verdict::Rejected { rendered, lines }) => {
                let plain = anstream::adapter::strip_str(&rendered).to_string();
                let mut errors = plain.lines().filter(|line| line.starts_with("error"));
                assert!(errors.all(|line| line.starts_with(&format!("error: [{code}]"))), "{plain}");
                lines
            }
            (Fault::WrongOutput, Verdict::WrongOutput(_)) => Vec::new(),
            (fault, verdict) => panic!("{} should fail with {fault:?}, not {verdict:?}", exercise.name),
        };
        let is_mended = |line: &str| !line.starts_with("//") && exercise.solution.lines().all(|kept| kept != line);
        (1..).zip(exercise.text.lines()).filter(|(_, line)| is_mended(line)).map(|(at, _)| at).chain(blamed).collect()
    });
    faulty_lines.collect()
}

fn deleting_a_faulty_line_does_not_pass(course: &mut Course, faulty_lines: &[BTreeSet<usize>]) {
    assert!(faulty_lines.iter().all(|lines| !lines.is_empty()));
    for round in 0..faulty_lines.iter().map(BTreeSet::len).max().unwrap() {
        let attempts = EXERCISES.iter().zip(faulty_lines).filter_map(|(exercise, lines)| {
            let deleted = *lines.iter().nth(round)?;
            // Left in a comment, which must not count as keeping it.
            let comment_out = |(at, line)| format!("{}{line}\n", if at == deleted { "//" } else { "" });
            Some((exercise, (1..).zip(exercise.text.lines()).map(comment_out).collect()))
        });
        let attempts: Vec<_> = attempts.collect();
        for ((_, text), verdict) in attempts.iter().zip(judge(course, &attempts)) {
            assert!(!matches!(verdict, Verdict::Passed), "this passes:\n{text}");
        }
    }
}

fn each_solution_passes(course: &mut Course) {
    let attempts: Vec<_> = EXERCISES.iter().map(|exercise| (exercise, exercise.solution.to_owned())).collect();
    for (exercise, verdict) in EXERCISES.iter().zip(judge(course, &attempts)) {
        assert!(matches!(verdict, Verdict::Passed), "{}: {verdict:?}", exercise.name);
    }
}

fn an_edit_undoes_a_pass(folder: &Path) {
    let path = folder.join(EXERCISES[0].path());
    for (body, complaint) in [("loop { println!(\"42\") }", "does not end"), ("panic!(\"oh no\")", "oh no")] {
        fs::write(&path, format!("fn main() {{ {body} }}")).unwrap();
        assert_has(&teach(folder, "next").out, complaint);
    }
    fs::remove_file(&path).unwrap();
    assert_has(&teach(folder, "next").out, "[type]");
    assert_eq!(fs::read_to_string(&path).unwrap(), EXERCISES[0].text);
}
