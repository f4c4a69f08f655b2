//! A rough split into tokens, which holds however broken a file is.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a keyword or a number.
    Word,
    String,
    Comment,
    /// Any other character.
    Mark,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) start: usize,
}

impl Token<'_> {
    pub(crate) fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let up_to = |end: Option<usize>| end.unwrap_or(rest.len());
        let (kind, length) = match rest.chars().next()? {
            '"' => (Kind::String, string_length(rest)),
            _ if rest.starts_with('#') || rest.starts_with("//") => {
                (Kind::Comment, up_to(rest.find('\n')))
            }
            _ if let Some(inside) = rest.strip_prefix("/*") => {
                (Kind::Comment, up_to(inside.find("*/").map(|length| length + "/**/".len())))
            }
            first if is_in_word(first) => (Kind::Word, up_to(rest.find(|it| !is_in_word(it)))),
            first => (Kind::Mark, first.len_utf8()),
        };
        let token = Token { kind, text: &rest[..length], start: text.len() - rest.len() };
        rest = &rest[length..];
        Some(token)
    })
}

/// Names take letters and symbols of any script, and all of Mochi's punctuation is ASCII.
fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !(character.is_ascii() || character.is_whitespace())
}

/// One that is not closed ends with its line.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (offset, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => return offset,
            b'"' if !is_escaped => return offset + 1,
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    text.len()
}
