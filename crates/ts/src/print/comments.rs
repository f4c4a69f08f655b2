//! Comments, in which a user's text stays text.

use super::Printer;
use crate::tree::Trivia;

/// What makes a comment steer a checker, a formatter, a linter or a bundler, and a spelling that does not.
const DIRECTIVES: [(&str, &str); 6] = [
    ("@ts-", "@ ts-"),
    ("deno-fmt-", "deno fmt-"),
    ("deno-lint-", "deno lint-"),
    ("lint-disable", "lint disable"),
    ("__PURE__", "__ PURE __"),
    ("__NO_SIDE_EFFECTS__", "__ NO SIDE EFFECTS __"),
];

impl Printer<'_> {
    pub(super) fn comment(&mut self, trivia: &Trivia) {
        match trivia {
            Trivia::Blank => {}
            Trivia::Comment { lines, trailing } => {
                for (position, line) in lines.iter().enumerate() {
                    match position == 0 && *trailing && self.text.pop().is_some() {
                        true => self.text.push(' '),
                        false => self.indent(),
                    }
                    self.text.extend([format!("// {}", inert(line)).trim_end(), "\n"]);
                }
            }
            Trivia::Doc(lines) => self.doc(lines),
        }
    }

    /// On a line that has only its indent so far.
    pub(super) fn doc_before_member(&mut self, lines: &[String]) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.doc(lines);
        self.indent();
    }

    fn doc(&mut self, lines: &[String]) {
        let escaped = |line: &String| inert(line).trim_end().replace("*/", "*\\/");
        let mut lines = Vec::from_iter(lines.iter().map(escaped).skip_while(String::is_empty));
        lines.dedup_by(|line, above| line.is_empty() && above.is_empty());
        lines.pop_if(|last| last.is_empty());
        match lines.as_slice() {
            [] => {}
            [only] => self.line(&format!("/** {only} */")),
            _ => {
                self.line("/**");
                lines.iter().for_each(|line| self.line(format!(" * {line}").trim_end()));
                self.line(" */");
            }
        }
    }
}

/// A line of a comment that does not end early, and has no directive or odd space for a tool to find.
fn inert(line: &str) -> String {
    let is_odd_space = |c: char| {
        (c.is_control() || c.is_whitespace() || matches!(c, '\u{180e}' | '\u{200b}' | '\u{feff}'))
            && c != '\t'
    };
    DIRECTIVES
        .iter()
        .fold(line.replace(is_odd_space, " "), |line, (live, inert)| line.replace(live, inert))
}
