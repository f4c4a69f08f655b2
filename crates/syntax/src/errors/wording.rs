//! What each syntax error says.

use std::ops::Range;

use mochi_diagnostics::{Code, Diagnostic, Span};

use super::brackets::Pair;
use super::habits;
use super::tokens::{OPERATORS, is_word, quoted, token_at, words};
use crate::outline::string_length;

const RESERVED: [&str; 16] = [
    "break", "continue", "else", "false", "for", "fun", "if", "in", "let", "nil", "none", "null",
    "return", "true", "var", "while",
];

const LOGICAL_OPERATORS: &str = "the logical operators are `&&`, `||` and `!`";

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
            .or_else(|| habits::in_line_at(self.text, self.blamed_range().start))
            .or_else(|| habits::in_line_at(self.text, self.open?.start))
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
            "this string is never closed",
            r#"end it with `"` on the same line; write `\n` for a line break"#,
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
                "'" | "“" | "”" | "‘" | "’" => {
                    "put text in straight double quotes: \"text\""
                }
                "`" => "put text in double quotes, and join values to it: \"n = \" + str(n)",
                "===" | "!==" => "compare with `==` or `!=`",
                "->" => "write `:` before a result type, and `=>` in a match arm",
                ":=" => "declare a variable with `let` or `var`, and `=`",
                "|>" => "the pipeline is `|`, as in `xs | sum`",
                "&" => "write `&&` for \"and\". There are no bitwise operators",
                "^" => "write `**` for a power; there are no bitwise operators",
                "*/" => "remove it; a comment ends at its first `*/`, so comments do not nest",
                "and" | "or" if start == self.offset => LOGICAL_OPERATORS,
                "<<" | ">>" if self.wants("integer") => {
                    "there are no shifts; multiply or divide by a power of 2"
                }
                "?" if !self.wants("primitive_type") => "write `if condition then a else b`",
                _ => return None,
            };
            let message = format!("Mochi has no {} here", quoted(symbol));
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
        let message = format!("the character {shown} can stand only in a string or a comment");
        Some(syntax(self.found_range(), message, "remove it"))
    }

    /// A value, type or name after an operator or a keyword.
    fn missing_operand(&self) -> Option<Diagnostic> {
        let (what, hint) = self.wanted_operand()?;
        let found = self.found();
        let on_this_line = !self.is_cut_short();
        if RESERVED.contains(&found) && on_this_line && (what == "name" || self.is_used_as_name()) {
            let message = format!("`{found}` is a keyword, so it cannot be a name");
            return Some(syntax(self.found_range(), message, "choose another name"));
        }
        let may_close = self.open.is_some_and(|open| self.wants(&open.closer().to_string()));
        if self.wants("while") || may_close && self.unclosed_bracket().is_some() {
            return None;
        }
        // In a list, a line may end after a comma: what follows is at fault.
        if may_close && !on_this_line && !found.is_empty() {
            let message = format!("a {what} is missing before {}", quoted(found));
            return Some(syntax(self.found_range(), message, hint));
        }
        let message = format!("a {what} is missing after {}", quoted(self.previous()));
        Some(syntax(self.blamed_range(), message, hint))
    }

    fn wanted_operand(&self) -> Option<(&'static str, &'static str)> {
        if self.wants("primitive_type") {
            Some(("type", "write a type such as `int`, `string` or `list<int>`"))
        } else if self.wants("variant_pattern") {
            Some(("pattern", "write a literal, a name, a variant such as `Circle(r)`, or `_`"))
        } else if self.wants("integer") {
            Some(("value", "write a value such as a name, a number or a call"))
        } else if self.wants("identifier") {
            Some(("name", "a name starts with a letter or `_`"))
        } else {
            None
        }
    }

    fn unclosed_bracket(&self) -> Option<Diagnostic> {
        let open = self.open.filter(|open| open.end.is_none())?;
        let at_closer = matches!(self.found(), ")" | "]" | "}");
        let at_end = matches!(self.found(), "" | "let" | "var" | "fun");
        (at_end || open.opener != '{' && (at_closer || self.is_cut_short())).then(|| {
            let message = format!("this `{}` is never closed", open.opener);
            let hint = format!("add `{}` where its contents end", open.closer());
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
            true => format!("{part} is missing after {}", quoted(self.previous())),
            false => format!("{part} is missing before {}", quoted(self.found())),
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
            part("`>`", "close the type's arguments, as in `list<int>`")
        } else if self.wants("catch") && words(inside).any(|word| word == "try") {
            part("`catch`", "write `try { … } catch err { … }`")
        } else if self.wants("in") && !self.wants("+") {
            part("`in`", "write `in` between the variable and what it runs over")
        } else if (1..=3).contains(&fixed.len()) && !self.wants("=>") {
            let choices = fixed.join(" or ");
            part(&choices, &format!("write {choices} after {}", quoted(self.previous())))
        } else if matches!(self.found(), "=" | "=>") {
            None
        } else if self.wants("select") && ends_inside_query(inside) {
            part("`select`", "a query ends with `select`, as in `from x in xs select x`")
        } else if self.wants("{") && opens_body && !matches!(self.found(), ")" | "]") {
            part("`{`", "put the body in braces, even if it is one statement")
        } else if self.open?.opener != '{' {
            let closer = self.open?.closer();
            let hint = format!("put commas between the items, and `{closer}` after them");
            part(&format!("`,` or `{closer}`"), &hint)
        } else if self.wants("when") && !self.wants("+") && !self.wants("?") {
            part("`=>`", "an arm is `pattern => value`")
        } else if matches!(self.found(), "," | "}") && self.wants(":") {
            part("`:`", "give every key a value, as in `{ name: name }`")
        } else {
            None
        }
    }

    fn unexpected(&self) -> Diagnostic {
        let found = self.found();
        let shown = quoted(found);
        let (message, hint) = match found {
            "" => (
                format!("the file ends too soon, after {}", quoted(self.previous())),
                "finish the statement, or remove it",
            ),
            ")" | "]" | "}" if self.open.is_none_or(|open| open.end != Some(self.offset)) => (
                format!("this {shown} closes nothing"),
                "remove it, or add the opening bracket that it belongs to",
            ),
            "else" => (
                "this `else` follows no `if`".to_owned(),
                "put it directly after the `}` of an `if`",
            ),
            "=>" => (
                "what stands before this `=>` is neither a pattern nor a function".to_owned(),
                "a pattern is a literal, a name, a variant or `_`; a function is `fun(x) => x`",
            ),
            "=" => (
                "an assignment cannot stand here".to_owned(),
                "to compare, write `==`; to give a field or an argument a value, write `:`",
            ),
            _ if self.previous_end == 0 || self.wants("while") => (
                format!("a statement cannot start with {shown}"),
                "remove it, or write what should come before it",
            ),
            _ => (
                format!("{shown} cannot follow {}", quoted(self.previous())),
                "look for a missing operator, `:` or bracket before it",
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
    syntax(start..start + 2, "this comment is never closed", "end it with `*/`")
}

/// A name with another statement directly after it.
pub(crate) fn stray_word(word: &str, span: Span) -> Diagnostic {
    let hint = match word {
        "const" | "val" => "declare a constant with `let`".to_owned(),
        "int" | "float" | "string" | "bool" => format!("write `var name: {word} = value`"),
        "def" | "fn" | "func" | "function" => "declare a function with `fun`".to_owned(),
        "class" | "struct" | "enum" | "interface" => "declare a type with `type`".to_owned(),
        "elif" | "elsif" | "elseif" => "write `else if`".to_owned(),
        "and" | "or" | "not" => LOGICAL_OPERATORS.to_owned(),
        "throw" | "raise" => "end the program with `panic(\"…\")`, or return nil".to_owned(),
        "extension" => habits::EXTENSION.to_owned(),
        "delete" => "build the map anew, without that key".to_owned(),
        "new" => "make a record with `Name { field: value }`".to_owned(),
        _ => format!("to call it, write `{word}(…)`; otherwise check its spelling"),
    };
    Diagnostic::new(Code::Syntax, span, format!("`{word}` is not a keyword here"), hint)
}

/// For a broken file whose error cannot be placed, so that it is never taken for a good one.
pub(super) fn unreadable() -> Diagnostic {
    syntax(0..0, "this file is not valid Mochi", "look for a bracket or a quote without its pair")
}

pub(super) fn syntax(
    range: Range<usize>,
    message: impl Into<String>,
    hint: impl Into<String>,
) -> Diagnostic {
    Diagnostic::new(Code::Syntax, crate::span(range), message, hint)
}

fn ends_inside_query(text: &str) -> bool {
    let words: Vec<_> = words(text).collect();
    let since_select = words.rsplit(|&word| word == "select").next().unwrap_or_default();
    since_select.windows(3).any(|three| matches!(three, ["from", _, "in"]))
}
