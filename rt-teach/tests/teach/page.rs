//! The trace page, in a browser.

use crate::browser::Browser;
use crate::command::{assert_has, folder_with, teach};
use std::fs;
use tempfile::TempDir;

/// One test, because a browser is slow to start.
#[test]
fn the_page_works_in_a_browser() {
    let Some(mut browser) = Browser::start() else { return };
    buttons_and_keys_step(&mut browser);
    a_rejected_program_runs_up_to_the_dead_cell(&mut browser);
    a_name_can_be_dead_while_its_cell_lives(&mut browser);
    a_kill_shows_at_once_and_only_once(&mut browser);
    an_endless_program_is_cut(&mut browser);
    text_stays_text(&mut browser);
    a_call_is_followed_into_an_import(&mut browser);
    assert_eq!(browser.complaints(), Vec::<&serde_json::Value>::new());
}

fn open(browser: &mut Browser, folder: &TempDir, options: &str) {
    assert_eq!(teach(folder, &format!("trace main.rt --html main.html {options}")).status, 0);
    browser.open(&folder.path().join("main.html"));
}

fn buttons_and_keys_step(browser: &mut Browser) {
    open(browser, &folder_with("val a = new Ref(1);\na := 2;\nprint(!a);\nfree(a);"), "");
    assert_has(&browser.text("#verdict"), "accepted");
    assert_eq!(browser.text("#counter"), "step 0 of 6");
    browser.click("next");
    assert_eq!(browser.text("#story"), "Makes cell 0, which holds 1. a names cell 0.");
    assert_eq!(browser.text("#type"), "Ref[Int]^fresh");
    browser.press("ArrowRight");
    assert_eq!(
        [browser.text(".now"), browser.text(".live .content"), browser.text("#effect")],
        ["a := 2", "2", "@use(a)"]
    );
    browser.press("End");
    browser.press("ArrowRight");
    assert_eq!([browser.text("#counter"), browser.text("#output")], ["step 6 of 6", "2\n"]);
    browser.click("back");
    assert_eq!(browser.text("#story"), "Frees cell 0.");
    browser.press("Home");
    browser.press("ArrowLeft");
    assert_eq!([browser.text("#counter"), browser.text("#output"), browser.text(".cell")], ["step 0 of 6", "", ""]);
    browser.click("play");
    browser.wait_until("document.querySelector('.cell') != null");
    browser.click("last");
    browser.press("ArrowLeft");
    assert_eq!([browser.text("#counter"), browser.text("#play")], ["step 5 of 6", "Play"]);
}

fn a_rejected_program_runs_up_to_the_dead_cell(browser: &mut Browser) {
    open(browser, &folder_with(include_str!("../../programs/ledger.rt")), "");
    assert_eq!(browser.evaluate("document.getElementById('error-text').checkVisibility()"), true);
    assert_has(&browser.text("#error-text"), "error[use-after-kill]");
    browser.press("End");
    assert_has(&browser.text("#story.fault"), "!backup would touch cell 0, which was moved on line 9");
    assert_eq!([".now", ".kill", ".wrong"].map(|mark| browser.text(mark)), ["!backup", "move ledger", "audit()"]);
    assert_eq!(browser.texts(".dead .label"), ["ledger", "backup", "audit", "fee"]);
    assert_eq!(browser.texts("#drawing .qualifier").len(), 2);

    // The three states differ in their words and in their boxes, whatever the colours.
    assert_eq!(browser.texts(".cell .tag"), ["→ moved", "✕ freed", "● live"]);
    let looks = "[...document.querySelectorAll('.cell .box')].map(box => getComputedStyle(box))
        .map(style => [style.strokeDasharray != 'none', style.fill.startsWith('url')])";
    assert_eq!(browser.evaluate(looks), serde_json::json!([[true, false], [false, true], [false, false]]));
}

fn a_name_can_be_dead_while_its_cell_lives(browser: &mut Browser) {
    open(browser, &folder_with("val a = new Ref(1); if (false) free(a); 0"), "");
    browser.press("End");
    assert_eq!([browser.text(".dead .label"), browser.text(".live .content")], ["a", "1"]);
}

fn a_kill_shows_at_once_and_only_once(browser: &mut Browser) {
    open(browser, &folder_with("val a = new Ref(1); while (true) { free(a) }"), "--max-steps 5");
    (0..3).for_each(|_| browser.press("ArrowRight"));
    assert_eq!([browser.text("#story"), browser.text(".dead .label")], ["Frees cell 0.", "a"]);
    browser.press("End");
    assert_has(&browser.text("#story"), "cell 0 was already freed");
}

fn an_endless_program_is_cut(browser: &mut Browser) {
    open(browser, &folder_with("while (true) { val a = new Ref(0); }"), "--max-steps 100");
    browser.press("End");
    assert_eq!(browser.text("#counter"), "step 100 of 100 (cut)");
    assert_has(&browser.text("#story"), "cut here, after 100 steps");
    assert_has(&browser.text("#drawing"), "42 more not shown");
}

fn text_stays_text(browser: &mut Browser) {
    let text = "</script><b>é😀`{data}&amp;<!--<script>";
    let program = format!("val s = \"{text}\"; print(s); s + 1");
    open(browser, &folder_with(&program), "");
    browser.press("ArrowRight");
    assert_eq!(browser.text("#story"), format!("s is \"{text}\"."));
    browser.press("ArrowRight");
    assert_eq!([browser.text("#source"), browser.text(".now")], [&program, "print(s)"]);
    assert_eq!(browser.text("#output"), format!("{text}\n"));
    assert_has(&browser.text("#error-text"), text);
    assert_eq!(browser.texts("script").len(), 2);
}

fn a_call_is_followed_into_an_import(browser: &mut Browser) {
    let folder = folder_with("import \"lib.rt\";\nmake(7)");
    fs::write(folder.path().join("lib.rt"), "def make(n: Int) = new Ref(n);").unwrap();
    open(browser, &folder, "");
    browser.press("End");
    browser.press("ArrowLeft");
    assert_eq!([browser.text("#file"), browser.text(".now")], ["lib.rt", "new Ref(n)"]);
    assert_eq!(browser.texts(".name .label"), ["make", "n = 7"]);
    assert_eq!(browser.texts(".name .detail")[1], "Int");
}
