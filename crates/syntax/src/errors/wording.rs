//! What each syntax error says.

use std::ops::Range;

use mochi_diagnostics::{Code, Diagnostic, Span};

use super::brackets::Pair;
use crate::outline::string_length;

const RESERVED: [&str; 16] = [
    "break", "continue", "else", "false", "for", "fun", "if", "in", "let", "nil", "none", "null",
    "return", "true", "var", "while",
];

/// Tokens of several symbols, in Mochi and in the languages that people come from. Longest first.
const OPERATORS: [&str; 29] = [
    "===", "!==", "...", "..=", "**=", "==", "!=", "<=", ">=", "&&", "||", "??", "?.", "..", "**",
    "=>", "+=", "-=", "*=", "/=", "%=", "++", "--", "->", ":=", "<<", ">>", "*/", "|>",
];

const LOGICAL_OPERATORS: &str = "The logical operators are `&&`, `||` and `!`.";

/// The place where the parser stopped.
pub(super) struct Site<'a> {
    pub(super) text: &'a str,
    /// Of the token that does not fit.
    pub(super) offset: usize,
    pub(super) previous_end: usize,
    pub(super) open: Option<Pair>,
    pub(super) expected: Vec<String>,
}

impl Site<'_> {
    pub(super) fn diagnostic(&self) -> Diagnostic {
        self.unterminated_string()
            .or_else(|| self.foreign_symbol())
            .or_else(|| self.unknown_character())
            .or_else(|| self.missing_operand())
            .or_else(|| self.unclosed_bracket())
            .or_else(|| self.missing_part())
            .unwrap_or_else(|| self.unexpected())
    }

    fn unterminated_string(&self) -> Option<Diagnostic> {
        let rest = &self.text.as_bytes()[self.offset..];
        let length = string_length(rest).err().filter(|_| rest.starts_with(b"\""))?;
        Some(Diagnostic::new(
            Code::InvalidLiteral,
            crate::span(self.offset..self.offset + length),
            "This string is never closed.",
            r#"End it with `"` on the same line. Write `\n` for a line break."#,
        ))
    }

    fn foreign_symbol(&self) -> Option<Diagnostic> {
        // The parser may have taken the first symbols of it for an operator of Mochi.
        let starts = (self.offset.saturating_sub(2)..=self.offset).filter_map(|start| {
            let symbol = token_at(self.text.get(start..)?);
            (start + symbol.len() > self.offset).then_some((start, symbol))
        });
        starts.into_iter().find_map(|(start, symbol)| {
            let hint = match symbol {
                "'" | "`" | "“" | "”" | "‘" | "’" => {
                    "Put text in straight double quotes: \"text\"."
                }
                "===" | "!==" => "Compare with `==` or `!=`.",
                "->" => "Write `:` before a result type, and `=>` in a match arm.",
                ":=" => "Declare a variable with `let` or `var`, and `=`.",
                "|>" => "The pipeline is `|`, as in `xs | sum`.",
                "&" => "Write `&&` for \"and\". There are no bitwise operators.",
                "^" => "Write `**` for a power. There are no bitwise operators.",
                "*/" => "Remove it. A comment ends at its first `*/`, so comments do not nest.",
                "and" | "or" if start == self.offset => LOGICAL_OPERATORS,
                "<<" | ">>" if self.wants("integer") => {
                    "There are no shifts. Multiply or divide by a power of 2."
                }
                "?" if !self.wants("primitive_type") => "Write `if condition then a else b`.",
                _ => return None,
            };
            let message = format!("Mochi has no {} here.", quoted(symbol));
            Some(syntax(start..start + symbol.len(), message, hint))
        })
    }

    fn unknown_character(&self) -> Option<Diagnostic> {
        let character = self.found().chars().next()?;
        let is_known = is_word(character) || character.is_ascii_graphic();
        if is_known && !matches!(character, '@' | '$' | '\\') {
            return None;
        }
        let shown = match character.is_ascii_graphic() {
            true => format!("`{character}`"),
            false => format!("U+{:04X}", u32::from(character)),
        };
        let message = format!("The character {shown} can stand only in a string or a comment.");
        Some(syntax(self.found_range(), message, "Remove it."))
    }

    /// A value, type or name after an operator or a keyword.
    fn missing_operand(&self) -> Option<Diagnostic> {
        let (what, hint) = self.wanted_operand()?;
        let found = self.found();
        let on_this_line = !self.is_cut_short();
        if RESERVED.contains(&found) && on_this_line && (what == "name" || self.is_used_as_name()) {
            let message = format!("`{found}` is a keyword, so it cannot be a name.");
            return Some(syntax(self.found_range(), message, "Choose another name."));
        }
        let may_close = self.open.is_some_and(|open| self.wants(&open.closer().to_string()));
        if self.wants("while") || may_close && self.unclosed_bracket().is_some() {
            return None;
        }
        // In a list, a line may end after a comma: what follows is at fault.
        if may_close && !on_this_line && !found.is_empty() {
            let message = format!("A {what} is missing before {}.", quoted(found));
            return Some(syntax(self.found_range(), message, hint));
        }
        let message = format!("A {what} is missing after {}.", quoted(self.previous()));
        Some(syntax(self.blamed_range(), message, hint))
    }

    fn wanted_operand(&self) -> Option<(&'static str, &'static str)> {
        if self.wants("primitive_type") {
            Some(("type", "Write a type such as `int`, `string` or `list<int>`."))
        } else if self.wants("variant_pattern") {
            Some(("pattern", "Write a literal, a name, a variant such as `Circle(r)`, or `_`."))
        } else if self.wants("integer") {
            Some(("value", "Write a value such as a name, a number or a call."))
        } else if self.wants("identifier") {
            Some(("name", "A name starts with a letter or `_`."))
        } else {
            None
        }
    }

    fn unclosed_bracket(&self) -> Option<Diagnostic> {
        let open = self.open.filter(|open| open.end.is_none())?;
        let at_closer = matches!(self.found(), ")" | "]" | "}");
        let at_end = matches!(self.found(), "" | "let" | "var" | "fun");
        (at_end || open.opener != '{' && (at_closer || self.is_cut_short())).then(|| {
            let message = format!("This `{}` is never closed.", open.opener);
            let hint = format!("Add `{}` where its contents end.", open.closer());
            syntax(open.start..open.start + 1, message, hint)
        })
    }

    /// The next fixed part of a construct, which the words before it tell.
    fn missing_part(&self) -> Option<Diagnostic> {
        if self.wanted_operand().is_some() {
            return None;
        }
        let (part, hint) = self.wanted_part()?;
        let message = match self.is_cut_short() {
            true => format!("{part} is missing after {}.", quoted(self.previous())),
            false => format!("{part} is missing before {}.", quoted(self.found())),
        };
        Some(syntax(self.blamed_range(), message, hint))
    }

    fn wanted_part(&self) -> Option<(String, String)> {
        let part = |part: &str, hint: &str| Some((part.to_owned(), hint.to_owned()));
        let inside = self.open.map_or(0, |open| open.start + 1).min(self.previous_end);
        let inside = &self.text[inside..self.previous_end];
        let line = inside.rsplit('\n').next().unwrap_or_default();
        let opens_body = words(line).any(|it| matches!(it, "if" | "while" | "for" | "fun"));
        let punctuation = self.expected.iter().filter(|name| !name.contains(is_word));
        let mut fixed: Vec<_> = punctuation.map(|name| quoted(name)).collect();
        fixed.retain(|name| name != "`<`");

        if self.wants("?") && line.matches('<').count() > line.matches('>').count() && !opens_body {
            part("`>`", "Close the type's arguments, as in `list<int>`.")
        } else if self.wants("catch") && words(inside).any(|word| word == "try") {
            part("`catch`", "Write `try { … } catch err { … }`.")
        } else if self.wants("in") && !self.wants("+") {
            part("`in`", "Write `in` between the variable and what it runs over.")
        } else if (1..=3).contains(&fixed.len()) && !self.wants("=>") {
            let choices = fixed.join(" or ");
            part(&choices, &format!("Write {choices} after {}.", quoted(self.previous())))
        } else if matches!(self.found(), "=" | "=>") {
            None
        } else if self.wants("select") && ends_inside_query(inside) {
            part("`select`", "A query ends with `select`, as in `from x in xs select x`.")
        } else if self.wants("{") && opens_body && !matches!(self.found(), ")" | "]") {
            part("`{`", "Put the body in braces, even if it is one statement.")
        } else if self.open?.opener != '{' {
            let closer = self.open?.closer();
            let hint = format!("Put commas between the items, and `{closer}` after them.");
            part(&format!("`,` or `{closer}`"), &hint)
        } else if self.wants("when") && !self.wants("+") && !self.wants("?") {
            part("`=>`", "An arm is `pattern => value`.")
        } else if matches!(self.found(), "," | "}") && self.wants(":") {
            part("`:`", "Give every key a value, as in `{ name: name }`.")
        } else {
            None
        }
    }

    fn unexpected(&self) -> Diagnostic {
        let found = self.found();
        let shown = quoted(found);
        let (message, hint) = match found {
            "" => (
                format!("The file ends too soon, after {}.", quoted(self.previous())),
                "Finish the statement, or remove it.",
            ),
            ")" | "]" | "}" if self.open.is_none_or(|open| open.end != Some(self.offset)) => (
                format!("This {shown} closes nothing."),
                "Remove it, or add the opening bracket that it belongs to.",
            ),
            "else" => (
                "This `else` follows no `if`.".to_owned(),
                "Put it directly after the `}` of an `if`.",
            ),
            "=>" => (
                "What stands before this `=>` is neither a pattern nor a function.".to_owned(),
                "A pattern is a literal, a name, a variant or `_`. A function is `fun(x) => x`.",
            ),
            "=" => (
                "An assignment cannot stand here.".to_owned(),
                "To compare, write `==`. To give a field or an argument a value, write `:`.",
            ),
            _ if self.previous_end == 0 || self.wants("while") => (
                format!("A statement cannot start with {shown}."),
                "Remove it, or write what should come before it.",
            ),
            _ => (
                format!("{shown} cannot follow {}.", quoted(self.previous())),
                "Look for a missing operator, `:` or bracket before it.",
            ),
        };
        let range = if found.is_empty() { self.blamed_range() } else { self.found_range() };
        syntax(range, message, hint)
    }

    fn wants(&self, symbol: &str) -> bool {
        self.expected.iter().any(|expected| expected == symbol)
    }

    fn found(&self) -> &str {
        token_at(&self.text[self.offset..])
    }

    fn found_range(&self) -> Range<usize> {
        self.offset..self.offset + self.found().len()
    }

    fn previous(&self) -> &str {
        let before = &self.text[..self.previous_end];
        let word = &before[before.trim_end_matches(is_word).len()..];
        let operator = OPERATORS.into_iter().find(|operator| before.ends_with(operator));
        let last = &before[before.floor_char_boundary(before.len().saturating_sub(1))..];
        if word.is_empty() { operator.unwrap_or(last) } else { word }
    }

    fn is_used_as_name(&self) -> bool {
        token_at(self.text[self.found_range().end..].trim_start_matches(' ')) == "="
    }

    /// Whether the line or the file ends where more was needed.
    fn is_cut_short(&self) -> bool {
        self.offset == self.text.len() || self.text[self.previous_end..self.offset].contains('\n')
    }

    /// A line that was cut short is at fault, not the line after it.
    fn blamed_range(&self) -> Range<usize> {
        match self.is_cut_short() {
            true => self.previous_end - self.previous().len()..self.previous_end,
            false => self.found_range(),
        }
    }
}

pub(crate) fn unterminated_comment(start: usize) -> Diagnostic {
    syntax(start..start + 2, "This comment is never closed.", "End it with `*/`.")
}

/// A name with another statement directly after it.
pub(crate) fn stray_word(word: &str, span: Span) -> Diagnostic {
    let hint = match word {
        "const" | "val" => "Declare a constant with `let`.".to_owned(),
        "int" | "float" | "string" | "bool" => format!("Write `var name: {word} = value`."),
        "def" | "fn" | "func" | "function" => "Declare a function with `fun`.".to_owned(),
        "class" | "struct" | "enum" | "interface" => "Declare a type with `type`.".to_owned(),
        "elif" | "elsif" | "elseif" => "Write `else if`.".to_owned(),
        "and" | "or" | "not" => LOGICAL_OPERATORS.to_owned(),
        "new" => "Make a record with `Name { field: value }`.".to_owned(),
        _ => format!("To call it, write `{word}(…)`. Otherwise check its spelling."),
    };
    Diagnostic::new(Code::Syntax, span, format!("`{word}` is not a keyword here."), hint)
}

/// For a broken file whose error cannot be placed, so that it is never taken for a good one.
pub(super) fn unreadable() -> Diagnostic {
    syntax(0..0, "This file is not valid Mochi.", "Look for a bracket or a quote without its pair.")
}

fn syntax(range: Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, crate::span(range), message, hint)
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_word(character)).filter(|word| !word.is_empty())
}

fn ends_inside_query(text: &str) -> bool {
    let words: Vec<_> = words(text).collect();
    let since_select = words.rsplit(|&word| word == "select").next().unwrap_or_default();
    since_select.windows(3).any(|three| matches!(three, ["from", _, "in"]))
}

/// Close enough to the grammar's tokens to quote one.
fn token_at(text: &str) -> &str {
    let word_length = text.len() - text.trim_start_matches(is_word).len();
    let length = match OPERATORS.into_iter().find(|operator| text.starts_with(operator)) {
        Some(operator) => operator.len(),
        None if text.starts_with('"') => string_length(text.as_bytes()).unwrap_or(1),
        None if word_length > 0 => word_length,
        None => text.ceil_char_boundary(1),
    };
    &text[..length]
}

fn quoted(token: &str) -> String {
    match token {
        "`" => "backtick".to_owned(),
        _ if token.starts_with('"') => "the string".to_owned(),
        _ => format!("`{token}`"),
    }
}
