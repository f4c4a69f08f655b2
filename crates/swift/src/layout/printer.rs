//! Decides, in one pass, which breaks are taken and how far each line is indented.

use super::flow::{Break, Kind, Token, width};

const LINE_WIDTH: usize = 100;
const INDENT: usize = 2;

#[derive(Default)]
pub(super) struct Printed {
    pub(super) lines: Vec<String>,
    /// For each text, the line that it is on.
    pub(super) line_of: Vec<usize>,
    /// Comments that had no room at the end of a line, by the line that they go above.
    pub(super) displaced: Vec<(usize, Box<str>)>,
}

struct Scope {
    is_block: bool,
    line: usize,
    /// Of the blocks that start on one line, only the innermost indents.
    indents: bool,
    hangs: bool,
}

struct Chain {
    line: usize,
    /// Whether its links are continuations. The first that is taken decides.
    continues: Option<bool>,
}

#[derive(Default)]
struct Printer {
    printed: Printed,
    line: usize,
    column: usize,
    spaces: usize,
    /// The line breaks since the last text.
    newlines: usize,
    is_continuation: bool,
    scopes: Vec<Scope>,
    /// For each group, whether it takes all of its breaks.
    groups: Vec<bool>,
    chains: Vec<Chain>,
    /// Where the part of a chain that has just ended began.
    last_part: Option<usize>,
    /// Where each literal began.
    literals: Vec<usize>,
}

pub(super) fn print(tokens: &[Token]) -> Printed {
    let mut printer = Printer { newlines: 2, ..Printer::default() };
    tokens.iter().zip(reaches(tokens)).for_each(|(token, reach)| printer.token(token, reach));
    printer.printed
}

/// The width of each group, and from each break to the next one of its group or to that's end.
fn reaches(tokens: &[Token]) -> Vec<usize> {
    let mut reaches = vec![0; tokens.len()];
    let mut unfinished: Vec<(usize, usize)> = Vec::new();
    let mut total = 0;
    for (index, token) in tokens.iter().enumerate() {
        if matches!(token, Token::Break(_) | Token::Close) {
            let last_break = unfinished.pop_if(|(at, _)| matches!(tokens[*at], Token::Break(_)));
            let group = unfinished.pop_if(|_| matches!(token, Token::Close));
            for (at, start) in last_break.into_iter().chain(group) {
                reaches[at] = total - start;
            }
        }
        if matches!(token, Token::Break(_) | Token::Open | Token::OpenTogether) {
            unfinished.push((index, total));
        }
        total += match token {
            Token::Text(text) => text.width,
            Token::Break(Break { newlines: 1.., .. }) => LINE_WIDTH,
            Token::Break(place) => place.gap,
            Token::Space | Token::ItemsEnd => 1,
            _ => 0,
        };
    }
    unfinished.into_iter().for_each(|(at, start)| reaches[at] = total - start);
    reaches
}

impl Printer {
    fn token(&mut self, token: &Token, reach: usize) {
        let overflows = self.column + reach > LINE_WIDTH;
        match token {
            Token::Text(text) => {
                self.write(&text.text, text.width);
                self.printed.line_of.push(self.line);
            }
            Token::Space => self.skip(1),
            Token::Break(place) => self.reach_break(*place, overflows),
            Token::Open => self.groups.push(false),
            Token::OpenTogether => self.groups.push(overflows),
            Token::Close => drop(self.groups.pop()),
            Token::ChainStart => {
                self.chains.push(Chain { line: self.line, continues: None });
                self.last_part = None;
            }
            Token::ChainEnd => self.last_part = self.chains.pop().map(|chain| chain.line),
            Token::ItemsStart => self.literals.push(self.last_line()),
            Token::ItemsEnd => {
                if self.literals.pop() != Some(self.last_line()) {
                    self.write(",", 1);
                }
            }
            Token::Remark(comment, first_text) => self.remark(comment, *first_text),
        }
    }

    fn is_at_line_start(&self) -> bool {
        self.newlines > 0
    }

    /// The current line, or the one before it if nothing is on it yet.
    fn last_line(&self) -> usize {
        self.line.wrapping_sub(self.is_at_line_start().into())
    }

    fn skip(&mut self, spaces: usize) {
        self.spaces += spaces;
        self.column += spaces;
    }

    fn write(&mut self, text: &str, width: usize) {
        if self.is_at_line_start() {
            let levels = |scope: &Scope| usize::from(scope.indents) + usize::from(scope.hangs);
            let levels = self.scopes.iter().map(levels).sum::<usize>();
            self.column = INDENT * (levels + usize::from(self.is_continuation));
            self.spaces = self.column;
            self.printed.lines.resize(self.line, String::new());
            self.printed.lines.push(String::with_capacity(LINE_WIDTH));
        }
        let line = &mut self.printed.lines[self.line];
        line.extend(std::iter::repeat_n(' ', self.spaces));
        line.push_str(text);
        (self.column, self.spaces, self.newlines) = (self.column + width, 0, 0);
    }

    fn remark(&mut self, comment: &str, first_text: usize) {
        let ending = format!("  {comment}");
        match self.printed.lines.last_mut() {
            Some(line) if width(line) + width(&ending) <= LINE_WIDTH => *line += &ending,
            _ => self.printed.displaced.push((self.printed.line_of[first_text], comment.into())),
        }
    }

    fn reach_break(&mut self, place: Break, overflows: bool) {
        let overflows = overflows && !self.is_at_line_start();
        let mut is_due = self.groups.last() == Some(&true);
        let continues = match place.kind {
            Kind::Indent | Kind::Hang => {
                self.start_scope(place.kind, is_due || overflows || self.is_at_line_start());
                false
            }
            Kind::Outdent { aligned } => self.end_scope(aligned, &mut is_due),
            Kind::Continue => true,
            Kind::Level => false,
            Kind::Reset => {
                is_due = self.is_continuation;
                false
            }
            Kind::Link => self.link(is_due || overflows),
        };
        if is_due || overflows || place.newlines > 0 {
            let missing = place.newlines.max(1).saturating_sub(self.newlines);
            (self.line, self.newlines) = (self.line + missing, self.newlines + missing);
        } else {
            self.skip(place.gap);
        }
        if self.is_at_line_start() {
            self.is_continuation = continues;
        }
    }

    fn start_scope(&mut self, kind: Kind, starts_line: bool) {
        let (is_block, line) = (kind == Kind::Indent, self.last_line());
        if let Some(outer) = self.scopes.last_mut().filter(|outer| is_block && outer.line == line) {
            outer.indents = false;
        }
        let hangs = std::mem::take(&mut self.is_continuation) || (!is_block && starts_line);
        self.scopes.push(Scope { is_block, line, indents: is_block, hangs });
    }

    /// Gives whether a line that starts here is a continuation.
    fn end_scope(&mut self, aligned: bool, is_due: &mut bool) -> bool {
        let Some(scope) = self.scopes.pop() else { return false };
        let is_tall = scope.line != self.last_line();
        if let Some(outer) = self.scopes.last_mut() {
            outer.indents |= outer.is_block && scope.indents && scope.line == self.line;
        }
        if aligned {
            *is_due = is_tall;
        } else if self.column == LINE_WIDTH {
            *is_due = true;
        } else {
            self.is_continuation = is_tall && scope.indents;
        }
        let continues = scope.hangs || (!scope.is_block && is_tall);
        self.is_continuation |= continues;
        continues
    }

    /// After a part of several lines, a link stays level with that part's last line.
    fn link(&mut self, is_taken: bool) -> bool {
        let last_part = self.last_part.take();
        let Some(chain) = self.chains.last_mut() else { return false };
        if is_taken && chain.continues.is_none() {
            chain.continues = last_part.map(|line| line == self.line);
        }
        chain.continues.unwrap_or(true) || self.is_continuation
    }
}
