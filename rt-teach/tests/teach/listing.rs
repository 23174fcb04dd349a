use crate::command::{assert_has, folder_with, teach};
use rt_teach::listing;

#[test]
fn blocks_are_laid_out_and_annotated_inside() {
    let listing = listing! {
        val a = new Ref(1); if (!a > 0) { a := 2; free(a) } else { print(0) } 7
    };
    let expected = "\
val a = new Ref(1);  // : Ref[Int]^fresh; @pure
if (!a > 0) {
    a := 2;          // : Unit; @use(a)
    free(a)          // : Unit; @use() @kill(a); dead: a
} else { print(0) }  // : Unit; @use(a) @kill(a); dead: a
7                    // : Int; @pure; dead: a
";
    assert_eq!(listing, expected);
}

#[test]
fn a_path_that_leaves_keeps_its_kills_to_itself() {
    let listing = listing! {
        val a = new Ref(1); for (i in 0 .. 3) { if (i == 1) { free(a); break }; print(!a) }
    };
    let expected = "\
val a = new Ref(1);  // : Ref[Int]^fresh; @pure
for (i in 0 .. 3) {
    if (i == 1) {
        free(a);     // : Unit; @use() @kill(a); dead: a
        break        // : Nothing; @pure; dead: a
    };               // : Unit; @pure
    print(!a)        // : Unit; @read(a)
}                    // : Unit; @read(a) @kill(a); dead: a
";
    assert_eq!(listing, expected);
}

#[test]
fn defs_that_mention_later_ones_stay_in_their_order() {
    let listing = listing! { def first() = second(); def second() = true; };
    let lines: Vec<&str> = listing.lines().collect();
    assert!(lines[0].starts_with("def first()") && lines[1].starts_with("def second()"), "{listing}");
    lines.iter().for_each(|line| assert_has(line, "() => Bool"));
}

#[test]
fn an_error_stands_under_its_line() {
    let listing = listing! { val a = new Ref(1); free(a); print(!a); 0 };
    let lines: Vec<&str> = listing.lines().collect();
    assert!(lines[2].starts_with("print(!a);"), "{listing}");
    assert_has(lines[3], "// Error! [use-after-kill] `a`");
    assert_eq!(lines.len(), 5);
}

#[test]
fn a_shadowed_dead_name_is_not_listed() {
    let listing = listing! { val a = new Ref(1); val b = a; val a = move a; };
    assert!(listing.ends_with("; dead: b\n"), "{listing}");
}

#[test]
fn strings_and_rust_code_are_kept() {
    let listing = listing! { val a = new Ref(#start); print("two  spaces; // no comment"); rust(a) { *a += 1; }; };
    assert_has(&listing, "val a = new Ref(#start);");
    assert_has(&listing, r#"print("two  spaces; // no comment");"#);
    assert_has(&listing, "rust(a) { *a += 1; };");
}

#[test]
fn nothing_is_listed_for_nothing() {
    assert_eq!(listing! {}, "");
}

#[test]
fn a_file_has_the_same_listing_and_its_imports_are_left_out() {
    let folder = folder_with("import \"lib.rt\";\n// a comment\nval a =\n\tnew Ref(1);\ndispose(a);");
    std::fs::write(folder.path().join("lib.rt"), "def dispose(c: Ref[Int]) = { c := 0; free(c) }").unwrap();
    let expected = "\
import \"lib.rt\";
val a = new Ref(1);  // : Ref[Int]^fresh; @pure
dispose(a);          // : Unit; @use(a) @kill(a); dead: a
";
    assert_eq!(teach(&folder, "annotate main.rt").out, expected);
}
