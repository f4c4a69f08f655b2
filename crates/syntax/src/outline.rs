//! One pass over the bytes for comments and brackets, which holds however broken the grammar
//! finds the file.

use std::ops::Range;

pub(crate) struct Outline {
    /// The text for tree-sitter, with the same offsets as the source.
    pub(crate) code: Vec<u8>,
    pub(crate) comments: Vec<Range<usize>>,
    /// The offsets of `(`, `[`, `{` and their closers.
    pub(crate) brackets: Vec<usize>,
    pub(crate) unterminated_comment: Option<usize>,
}

impl Outline {
    pub(crate) fn of(text: &str) -> Self {
        // tree-sitter's lexer matches NUL with nothing, even inside a string or a comment.
        let mut code: Vec<u8> = text.bytes().map(|byte| byte.max(1)).collect();
        let (mut comments, mut brackets) = (Vec::new(), Vec::new());
        let mut unterminated_comment = None;
        let mut offset = 0;
        while offset < code.len() {
            let start = offset;
            offset += 1;
            match code[start..] {
                [b'"', ..] => offset = start + string_length(&code[start..]).unwrap_or_else(|n| n),
                [b'#', ..] | [b'/', b'/', ..] => {
                    offset = text[start..].find('\n').map_or(text.len(), |length| start + length);
                    comments.push(start..offset);
                }
                [b'/', b'*', ..] => match text[start + 2..].find("*/") {
                    Some(length) => {
                        offset = start + length + "/**/".len();
                        comments.push(start..offset);
                    }
                    None => {
                        unterminated_comment = Some(start);
                        code.truncate(start);
                    }
                },
                [b'(' | b')' | b'[' | b']' | b'{' | b'}', ..] => brackets.push(start),
                _ => {}
            }
        }
        Self { code, comments, brackets, unterminated_comment }
    }

    /// The start of the first token at or after `offset`, or the end of the code.
    pub(crate) fn next_token(&self, text: &str, mut offset: usize) -> usize {
        let text = &text[..self.code.len()];
        loop {
            offset = text.len() - text[offset..].trim_start_matches(is_space).len();
            match self.comments.binary_search_by_key(&offset, |comment| comment.start) {
                Ok(index) => offset = self.comments[index].end,
                Err(_) => return offset,
            }
        }
    }

    /// The end of the last token before `offset`, or 0.
    pub(crate) fn previous_token_end(&self, text: &str, mut offset: usize) -> usize {
        loop {
            offset = text[..offset].trim_end_matches(is_space).len();
            match offset.checked_sub(1).and_then(|last| self.comment_at(last)) {
                Some(comment) => offset = comment.start,
                None => return offset,
            }
        }
    }

    pub(crate) fn comments_in(&self, range: &Range<usize>) -> &[Range<usize>] {
        let before = |offset| self.comments.partition_point(|comment| comment.start < offset);
        &self.comments[before(range.start)..before(range.end)]
    }

    pub(crate) fn comment_at(&self, offset: usize) -> Option<&Range<usize>> {
        let index = self.comments.partition_point(|comment| comment.end <= offset);
        self.comments.get(index).filter(|comment| comment.start <= offset)
    }
}

/// What the grammar skips between tokens.
fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r' | '\u{a0}')
}

/// The length of the string literal that opens `code`, or as an error that of the rest of its line.
pub(crate) fn string_length(code: &[u8]) -> Result<usize, usize> {
    let mut escaped = false;
    for (offset, &byte) in code.iter().enumerate().skip(1) {
        match byte {
            b'\n' => return Err(offset),
            b'"' if !escaped => return Ok(offset + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    Err(code.len())
}
