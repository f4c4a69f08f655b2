use mochi_diagnostics::Code;

use crate::{check, parse};

#[test]
fn numbers() {
    check(&[
        ("[0xff, 0b101, 0o17, 007, 1_000, -0x10]", "[255 5 15 7 1000 -16]"),
        ("[1.5, 1e3, 2.5E-1, -0.0, 1_0.0_1]", "[1.5 1000.0 0.25 -0.0 10.01]"),
        ("0xe-1", "(Subtract 14 1)"),
        ("-9223372036854775808", "-9223372036854775808"),
        ("09223372036854775808", "9223372036854775808n"),
        ("-0x10000000000000000", "-18446744073709551616n"),
        ("[nil, null, none, true, false]", "[nil nil nil true false]"),
    ]);
}

#[test]
fn strings() {
    check(&[
        (r#""\n\t\r\a\b\f\v\0\\\"\'""#, "'\n\t\r\x07\x08\x0c\x0b\0\\\"''"),
        (r#""\x41\u00e9\U0001F361\u{1F361}\ud83c\udf61""#, "'Aé🍡🍡🍡'"),
        (r#""\xe4\xb8\xad \xff \033""#, "'中 ÿ \x1b'"),
        ("\"a\0b // /* # \u{2028}\"", "'a\0b // /* # \u{2028}'"),
    ]);
}

#[test]
fn a_bad_literal_is_blamed_exactly() {
    let numbers = ["0x", "0b2", "0o8", "1e", "1.5e", "12px", "1_", "1__0", "1_.5", "1e999"];
    let escapes = [r"\q", r"\é", r"\x", r"\u", r"\U", r"\ud800", r"\udc00", r"\u{110000}", r"\8"];
    let numbers = numbers.map(|number| (format!("let a = {number}"), number));
    let escapes = escapes.map(|escape| (format!("let a = \"é{escape} \""), escape));
    for (text, blamed) in numbers.into_iter().chain(escapes) {
        let (_, diagnostics) = parse(&text);
        let [only] = &diagnostics[..] else { panic!("{text}: {diagnostics:?}") };
        assert_eq!(only.code, Code::InvalidLiteral, "{text}");
        assert_eq!(&text[only.span.start as usize..only.span.end as usize], blamed);
    }
}
