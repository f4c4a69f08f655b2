//! A rough split into tokens, for code that the grammar has refused.

use crate::outline::string_length;

/// Tokens of several symbols, in Mochi and in the languages that people come from. Longest first.
pub(super) const OPERATORS: [&str; 29] = [
    "===", "!==", "...", "..=", "**=", "==", "!=", "<=", ">=", "&&", "||", "??", "?.", "..", "**",
    "=>", "+=", "-=", "*=", "/=", "%=", "++", "--", "->", ":=", "<<", ">>", "*/", "|>",
];

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Those outside strings.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let tokens = std::iter::from_fn(move || {
        let token = token_at(text);
        text = &text[token.len()..];
        (!token.is_empty()).then_some(token)
    });
    tokens.filter(|token| token.starts_with(is_word))
}

/// Close enough to the grammar's tokens to quote one.
pub(super) fn token_at(text: &str) -> &str {
    let word_length = text.len() - text.trim_start_matches(is_word).len();
    let length = match OPERATORS.into_iter().find(|operator| text.starts_with(operator)) {
        Some(operator) => operator.len(),
        None if text.starts_with('"') => string_length(text.as_bytes()).unwrap_or(1),
        None if word_length > 0 => word_length,
        None => text.ceil_char_boundary(1),
    };
    &text[..length]
}

pub(super) fn quoted(token: &str) -> String {
    match token {
        "`" => "backtick".to_owned(),
        _ if token.starts_with('"') => "the string".to_owned(),
        _ => format!("`{token}`"),
    }
}
