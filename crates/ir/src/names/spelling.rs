//! Turns a Mochi name into one in the style of the targets.

use heck::{ToLowerCamelCase, ToUpperCamelCase};

pub(super) fn avoiding(name: String, is_reserved: fn(&str) -> bool, suffix: &str) -> String {
    if is_reserved(&name) { name + suffix } else { name }
}

/// Keeps the letters that every target takes in a name, and spells out the others.
fn portable(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    let mut result = String::new();
    for c in name.chars() {
        let is_common_letter = matches!(c, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'А'..='я' | 'À'..='ÿ'
            | 'ぁ'..='ん' | 'ァ'..='ン' | '一'..='龥' | '가'..='힣');
        if c.is_ascii() || (is_common_letter && c.is_alphabetic()) {
            result.push(c);
        } else {
            result += &format!("_u{:x}_", u32::from(c));
        }
    }
    result
}

pub(super) fn lower_camel(name: &str) -> String {
    let name = portable(name);
    let is_camel =
        name.starts_with(|c: char| c.is_lowercase()) && name.chars().all(|c| c.is_alphanumeric());
    starting_with_letter(if is_camel { name } else { name.to_lower_camel_case() }, "value")
}

pub(super) fn upper_camel(name: &str) -> String {
    let name = portable(name);
    let is_camel =
        name.starts_with(|c: char| c.is_uppercase()) && name.chars().all(|c| c.is_alphanumeric());
    starting_with_letter(if is_camel { name } else { name.to_upper_camel_case() }, "Value")
}

fn starting_with_letter(name: String, prefix: &str) -> String {
    if name.starts_with(char::is_alphabetic) { name } else { format!("{prefix}{name}") }
}
