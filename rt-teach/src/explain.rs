//! A code's section of the manual of errors, for a terminal.

use anstyle::Style;
use rt_core::diagnostic::Code;

const MANUAL: &str = include_str!(concat!("../", env!("CARGO_PKG_README")));

pub fn explanation(code: Code) -> String {
    let heading = format!("## {code}");
    let section = MANUAL.lines().skip_while(|line| *line != heading).skip(1);
    let bold = Style::new().bold();
    let mut text = format!("{bold}{code}{bold:#}\n");
    let mut in_code = false;
    for line in section.take_while(|line| !line.starts_with("## ")) {
        match line.trim_start() {
            fence if fence.starts_with("```") => in_code = !in_code,
            hidden if in_code && (hidden == "#" || hidden.starts_with("# ")) => {}
            "" => text += "\n",
            _ if in_code => text += &format!("    {line}\n"),
            subheading if subheading.starts_with("### ") => text += &format!("{bold}{}{bold:#}\n", &subheading[4..]),
            _ => text += &format!("{line}\n"),
        }
    }
    text.trim_end().to_owned() + "\n"
}
