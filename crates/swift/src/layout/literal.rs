//! The spelling of numbers, strings and comments.

/// Long numbers are grouped in threes, as `swift format` has it.
pub(super) fn int(value: i64) -> String {
    let digits = value.unsigned_abs().to_string();
    let mut text = String::from(if value < 0 { "-" } else { "" });
    for (position, digit) in digits.chars().enumerate() {
        if digits.len() >= 7 && position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}

pub(super) fn float(value: f64) -> String {
    if !value.is_subnormal() {
        return format!("{value:?}");
    }
    // Swift warns of a decimal literal that underflows.
    let sign = if value < 0.0 { "-" } else { "" };
    format!("{sign}0x{:x}p-1074", value.abs().to_bits())
}

/// Without its quotes.
pub(super) fn string(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '"' | '\\' => escaped.extend(['\\', c]),
            '\n' => escaped.push_str("\\n"),
            '\r' => escaped.push_str("\\r"),
            '\t' => escaped.push_str("\\t"),
            _ if is_invisible(c) => escaped += &format!("\\u{{{:X}}}", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub(super) fn comment(marker: &str, text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ");
    let gap = if text.starts_with(' ') { "" } else { " " };
    format!("{marker}{gap}{text}").trim_end().to_owned()
}

/// Controls, odd spaces, marks of direction and combining accents: what a reader would miss or an
/// editor might normalise.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{AD}' | '\u{300}'..='\u{36F}' | '\u{200B}' | '\u{200E}' | '\u{200F}'
            | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers() {
        assert_eq!(int(999_999), "999999");
        assert_eq!(int(i64::MIN), "-9_223_372_036_854_775_808");
        assert_eq!(float(2.0), "2.0");
        assert_eq!(float(1e300), "1e300");
        assert_eq!(float(5e-324), "0x1p-1074");
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(string("\\(x) \"é\"\0e\u{301}\u{2028}"), r#"\\(x) \"é\"\u{0}e\u{301}\u{2028}"#);
        assert_eq!(comment("//", "a\rprint(1)\t"), "// a print(1)");
    }
}
