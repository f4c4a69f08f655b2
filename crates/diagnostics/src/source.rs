/// A range of bytes in a [`Source`]. The sources of one program have offsets that do not overlap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// Whether `offset` is inside it, or at either end.
    pub fn reaches(self, offset: u32) -> bool {
        self.start <= offset && offset <= self.end
    }

    pub fn moved(self, by: u32) -> Span {
        Span { start: self.start + by, end: self.end + by }
    }
}

/// The text of one Mochi file.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    start: u32,
    line_starts: Vec<u32>,
}

impl Source {
    /// Drops a byte-order mark and turns CRLF and CR into LF, so that no later stage can depend on them.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text =
            text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Self { name: name.into(), text, start: 0, line_starts }
    }

    /// The same file, with offsets that count from `start`.
    pub fn starting_at(self, start: u32) -> Self {
        Self { start, ..self }
    }

    pub fn span(&self) -> Span {
        Span { start: 0, end: self.text.len() as u32 }.moved(self.start)
    }

    /// The source that `span` lies in, or else the first.
    pub fn holding(sources: &[Source], span: Span) -> Option<&Source> {
        let reaches = |source: &&Source| source.span().reaches(span.start);
        // They are mostly in order, and there may be thousands.
        let likely = sources.get(sources.partition_point(|source| source.span().end < span.start));
        likely.filter(reaches).or_else(|| sources.iter().find(reaches)).or(sources.first())
    }

    /// The text on each side of an offset.
    pub fn split_at(&self, offset: u32) -> (&str, &str) {
        self.text
            .split_at(self.text.floor_char_boundary(offset.saturating_sub(self.start) as usize))
    }

    /// The text from one offset up to another, which is empty if that is not later.
    pub fn between(&self, start: u32, end: u32) -> &str {
        let (before, _) = self.split_at(end);
        before.get(self.split_at(start).0.len()..).unwrap_or_default()
    }

    /// The path that diagnostics show.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| self.start + start <= span.start)
    }

    /// The code point of its line at which `span` starts, counted from 1.
    pub fn column(&self, span: Span) -> usize {
        self.split_at(span.start).0.chars().rev().take_while(|c| *c != '\n').count() + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_files_read_like_clean_ones() {
        let source = Source::new("a.mochi", "\u{feff}let a = 1\r\nprint(a)\r");
        assert_eq!(source.text(), "let a = 1\nprint(a)\n");
        assert_eq!(source.line(Span { start: 9, end: 9 }), 1);
        assert_eq!(source.line(Span { start: 10, end: 15 }), 2);
    }
}
