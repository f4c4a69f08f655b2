//! Literals, with their exact text.

use deno_ast::swc::ast::{Bool, Expr, Lit, Null, Number, Str, Tpl, TplElement, UnaryOp};
use deno_ast::swc::common::DUMMY_SP;

use super::unary;

pub(crate) fn null() -> Expr {
    Expr::Lit(Lit::Null(Null { span: DUMMY_SP }))
}

pub(crate) fn boolean(value: bool) -> Expr {
    Expr::Lit(Lit::Bool(Bool { span: DUMMY_SP, value }))
}

/// A number or a bigint, as it is written.
pub(crate) fn numeral(text: &str) -> Expr {
    match text.strip_prefix('-') {
        Some(magnitude) => unary(UnaryOp::Minus, numeral(magnitude)),
        None => Expr::Lit(Lit::Num(Number { span: DUMMY_SP, value: 0.0, raw: Some(text.into()) })),
    }
}

pub(crate) fn string(text: &str) -> Expr {
    Expr::Lit(Lit::Str(string_literal(text)))
}

pub(crate) fn string_literal(text: &str) -> Str {
    let raw = format!("\"{}\"", escaped(text, '"'));
    Str { span: DUMMY_SP, value: text.into(), raw: Some(raw.into()) }
}

/// `texts` has one more item than `values`.
pub(crate) fn template(texts: Vec<String>, values: Vec<Expr>) -> Expr {
    let quasi = |(position, text): (usize, &String)| TplElement {
        span: DUMMY_SP,
        tail: position == values.len(),
        cooked: None,
        raw: escaped(text, '`').replace("${", "\\${").into(),
    };
    let quasis = texts.iter().enumerate().map(quasi).collect();
    Expr::Tpl(Tpl { span: DUMMY_SP, exprs: values.into_iter().map(Box::new).collect(), quasis })
}

fn escaped(text: &str, quote: char) -> String {
    let mut result = String::new();
    for c in text.chars() {
        let is_invisible =
            matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
        match c {
            '\n' => result += "\\n",
            '\r' => result += "\\r",
            '\t' => result += "\\t",
            _ if c == quote || c == '\\' => result.extend(['\\', c]),
            _ if c.is_control() || is_invisible => result += &format!("\\u{:04x}", u32::from(c)),
            _ => result.push(c),
        }
    }
    result
}
