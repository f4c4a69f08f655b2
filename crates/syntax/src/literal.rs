//! The values of number and string literals.

use std::ops::Range;

use crate::ast::ExprKind;

/// Converting to decimal is quadratic in the number of digits.
const MAX_PREFIXED_DIGITS: usize = 4096;

pub(crate) struct BadLiteral {
    /// Within the literal's text.
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    pub(crate) hint: &'static str,
}

pub(crate) fn integer(text: &str) -> Result<ExprKind, BadLiteral> {
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with('-')));
    let (radix, hint) = match unsigned.get(..2) {
        Some("0x" | "0X") => (16, "follow `0x` with digits from 0 to 9 and a to f, as in `0xff`"),
        Some("0o" | "0O") => (8, "follow `0o` with digits from 0 to 7, as in `0o755`"),
        Some("0b" | "0B") => (2, "follow `0b` with the digits 0 and 1, as in `0b101`"),
        _ => (10, decimal_hint(text)),
    };
    let written = if radix == 10 { unsigned } else { &unsigned[2..] };
    let digits = without_separators(written, radix)
        .filter(|digits| !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix)))
        .ok_or_else(|| not_a_number(text, hint))?;

    if let Ok(value) = i64::from_str_radix(&format!("{sign}{digits}"), radix) {
        Ok(ExprKind::Int(value))
    } else if radix == 10 {
        Ok(ExprKind::HugeInt(format!("{sign}{}", digits.trim_start_matches('0'))))
    } else if digits.len() <= MAX_PREFIXED_DIGITS {
        Ok(ExprKind::HugeInt(format!("{sign}{}", to_decimal(&digits, radix))))
    } else {
        let message = format!("this number has more than {MAX_PREFIXED_DIGITS} digits");
        Err(BadLiteral { range: 0..text.len(), message, hint: "write it in decimal" })
    }
}

pub(crate) fn float(text: &str) -> Result<ExprKind, BadLiteral> {
    match without_separators(text, 10).and_then(|digits| digits.parse::<f64>().ok()) {
        Some(value) if value.is_finite() => Ok(ExprKind::Float(value)),
        Some(_) => Err(BadLiteral {
            range: 0..text.len(),
            message: format!("`{text}` is too large for a float"),
            hint: "the largest float is about 1.8e308",
        }),
        None => Err(not_a_number(text, decimal_hint(text))),
    }
}

fn not_a_number(text: &str, hint: &'static str) -> BadLiteral {
    BadLiteral { range: 0..text.len(), message: format!("`{text}` is not a number"), hint }
}

fn decimal_hint(text: &str) -> &'static str {
    if text.ends_with(['e', 'E']) {
        "an exponent needs digits, as in `1e9`"
    } else if text.contains(char::is_alphabetic) {
        "a number has no suffix, and a name cannot start with a digit"
    } else {
        "put each `_` between two digits, as in `1_000`"
    }
}

fn without_separators(text: &str, radix: u32) -> Option<String> {
    let is_digit = |character: char| character.is_digit(radix);
    let between_digits = |(offset, _): (usize, &str)| {
        text[..offset].ends_with(is_digit) && text[offset + 1..].starts_with(is_digit)
    };
    text.match_indices('_').all(between_digits).then(|| text.replace('_', ""))
}

fn to_decimal(digits: &str, radix: u32) -> String {
    let mut lowest_first: Vec<u32> = Vec::new();
    for mut carry in digits.chars().filter_map(|digit| digit.to_digit(radix)) {
        for place in &mut lowest_first {
            carry += *place * radix;
            *place = carry % 10;
            carry /= 10;
        }
        while carry > 0 {
            lowest_first.push(carry % 10);
            carry /= 10;
        }
    }
    lowest_first.iter().rev().filter_map(|&digit| char::from_digit(digit, 10)).collect()
}

/// The value of a literal with its quotes. A bad escape is left out of it.
pub(crate) fn string(literal: &str) -> (String, Vec<BadLiteral>) {
    let text = literal.strip_suffix('"').unwrap_or(literal);
    let (mut value, mut problems) = (String::new(), Vec::new());
    let mut rest = text.strip_prefix('"').unwrap_or(text);
    while let Some(backslash) = rest.find('\\') {
        value.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let start = text.len() - rest.len();
        if let Err(hint) = escape(&mut rest, &mut value) {
            let range = start..text.len() - rest.len();
            let message = format!("`{}` is not a valid escape", &text[range.clone()]);
            problems.push(BadLiteral { range, message, hint });
        }
    }
    value.push_str(rest);
    (value, problems)
}

/// Moves the escape that opens `rest` to `value`. The error is a hint.
fn escape(rest: &mut &str, value: &mut String) -> Result<(), &'static str> {
    // Bytes spell UTF-8 where they can, as in Go, and otherwise the code points up to U+00FF.
    let bytes: Vec<u8> = std::iter::from_fn(|| byte_escape(rest)).collect();
    if !bytes.is_empty() {
        for chunk in bytes.utf8_chunks() {
            value.push_str(chunk.valid());
            value.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
        }
        return Ok(());
    }

    let mut characters = rest[1..].chars();
    let letter = characters.next().unwrap_or_default();
    *rest = characters.as_str();
    value.push(match letter {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'v' => '\x0b',
        '0' => '\0',
        '\\' | '"' | '\'' => letter,
        'x' => return Err(r"follow `\x` with two hexadecimal digits, as in `\x1b`"),
        'u' => scalar(short_code_point(rest).ok_or(
            r"follow `\u` with four hexadecimal digits, or with up to six in braces: `\u{1F361}`",
        )?)?,
        'U' => scalar(
            take_digits(rest, 8, 16)
                .ok_or(r"follow `\U` with eight hexadecimal digits, as in `\U0001F361`")?,
        )?,
        '(' => return Err(r#"join a value to the text, as in `"n = " + str(n)`"#),
        _ => return Err(r#"write `\\` for a backslash; escapes include `\n`, `\t` and `\"`"#),
    });
    Ok(())
}

/// `\xNN`, or three octal digits.
fn byte_escape(rest: &mut &str) -> Option<u8> {
    let mut after = rest.strip_prefix('\\')?;
    let code = match after.strip_prefix('x') {
        Some(digits) => {
            after = digits;
            take_digits(&mut after, 2, 16)?
        }
        None => take_digits(&mut after, 3, 8)?,
    };
    let byte = u8::try_from(code).ok()?;
    *rest = after;
    Some(byte)
}

/// What follows `\u`, with the second half of a surrogate pair.
fn short_code_point(rest: &mut &str) -> Option<u32> {
    if let Some(mut inside) = rest.strip_prefix('{') {
        let length = inside.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
        let code = take_digits(&mut inside, length, 16)?;
        *rest = inside.strip_prefix('}')?;
        return Some(code);
    }
    let code = take_digits(rest, 4, 16)?;
    if (0xD800..0xDC00).contains(&code)
        && let Some(mut after) = rest.strip_prefix(r"\u")
        && let Some(low @ 0xDC00..0xE000) = take_digits(&mut after, 4, 16)
    {
        *rest = after;
        return Some(0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00));
    }
    Some(code)
}

fn scalar(code: u32) -> Result<char, &'static str> {
    char::from_u32(code).ok_or(if code > 0x10FFFF {
        "the last code point is 10FFFF"
    } else {
        r"this is half of a surrogate pair; write the whole code point, as in `\u{1F361}`"
    })
}

fn take_digits(rest: &mut &str, count: usize, radix: u32) -> Option<u32> {
    let (digits, after) = rest.split_at_checked(count)?;
    let value = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    *rest = after;
    Some(value)
}
