//! Package names. All end in "program", which no keyword, standard module or standard type does,
//! so there is no list of reserved names to keep up to date.

use heck::{ToKebabCase, ToUpperCamelCase};

/// Well within what npm allows, and what file systems allow for SwiftPM's derived names.
const MAX_LENGTH: usize = 64;

pub(crate) fn npm_package(name: &str) -> String {
    words(name).to_kebab_case()
}

pub(crate) fn swift_module(name: &str) -> String {
    words(name).to_upper_camel_case()
}

fn words(name: &str) -> String {
    let portable = |c: char| if c.is_ascii_alphanumeric() { c } else { ' ' };
    let words: String = name.chars().take(MAX_LENGTH).map(portable).collect();
    let starts_with_letter = words.trim_start().starts_with(|c: char| c.is_ascii_alphabetic());
    let prefix = if starts_with_letter { "" } else { "mochi" };
    format!("{prefix} {words} program")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_a_valid_one() {
        for (name, npm, swift) in [
            ("order_total", "order-total-program", "OrderTotalProgram"),
            ("99 bottles", "mochi-99-bottles-program", "Mochi99BottlesProgram"),
            ("", "mochi-program", "MochiProgram"),
            ("🍡", "mochi-program", "MochiProgram"),
            ("../_a\"b", "a-b-program", "ABProgram"),
            ("main", "main-program", "MainProgram"),
            ("Swift", "swift-program", "SwiftProgram"),
            ("MochiRuntime", "mochi-runtime-program", "MochiRuntimeProgram"),
        ] {
            assert_eq!(npm_package(name), npm);
            assert_eq!(swift_module(name), swift);
        }
    }

    #[test]
    fn a_long_name_is_cut() {
        assert!(npm_package(&"aB".repeat(500)).len() <= 214);
    }
}
