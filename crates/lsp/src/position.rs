//! Between the compiler's offsets and an editor's lines and columns.

use lsp_types::{Position, Range};
use mochi_diagnostics::{Source, Span};

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

/// A [`Source`] has dropped any byte-order mark and changed its line ends, which moves no line.
pub(crate) struct Ruler<'a> {
    pub(crate) source: &'a Source,
    pub(crate) encoding: Encoding,
    /// The editor's text starts with a byte-order mark, which it counts.
    pub(crate) has_mark: bool,
}

impl Ruler<'_> {
    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// What lies beyond a line or the file means its end.
    pub(crate) fn offset(&self, position: Position) -> u32 {
        let mut lines = self.source.text().split('\n');
        let start: usize = lines.by_ref().take(position.line as usize).map(|it| it.len() + 1).sum();
        let Some(line) = lines.next() else { return self.source.span().end };
        let mut column = self.margin(position.line);
        let passed = line.chars().take_while(|character| {
            column += self.width(*character);
            column <= position.character
        });
        self.source.span().start + (start + passed.map(char::len_utf8).sum::<usize>()) as u32
    }

    fn position(&self, offset: u32) -> Position {
        let line = self.source.line(Span { start: offset, end: offset }).saturating_sub(1) as u32;
        let before = self.source.split_at(offset).0.chars().rev().take_while(|it| *it != '\n');
        Position::new(line, self.margin(line) + before.map(|it| self.width(it)).sum::<u32>())
    }

    fn margin(&self, line: u32) -> u32 {
        if line == 0 && self.has_mark { self.width(BYTE_ORDER_MARK) } else { 0 }
    }

    fn width(&self, character: char) -> u32 {
        match self.encoding {
            Encoding::Utf8 => character.len_utf8() as u32,
            Encoding::Utf16 => character.len_utf16() as u32,
        }
    }
}
