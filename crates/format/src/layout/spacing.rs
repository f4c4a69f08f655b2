//! Where a space stands between two parts of one line.

use crate::tree::Node;

pub(super) fn between(previous: &Node, next: &Node) -> &'static str {
    if touch(previous, next) && !would_fuse(previous, next) { "" } else { " " }
}

fn touch(previous: &Node, next: &Node) -> bool {
    matches!(previous.kind, "(" | "[" | "?[" | "." | "?." | "..." | "!")
        || matches!(next.kind, "," | ":" | "?" | "." | "?." | ")" | "]" | "++" | "--")
        || matches!(
            next.kind,
            "arguments"
                | "parameters"
                | "parameter_types"
                | "patterns"
                | "type_arguments"
                | "type_parameters"
                | "variant_fields"
        )
        || matches!(
            next.parent,
            "index_expression"
                | "predicate"
                | "range_expression"
                | "slice_expression"
                | "unary_expression"
        )
}

/// Whether the two would read as one token, as `- 1` or `T? ?` would.
fn would_fuse(previous: &Node, next: &Node) -> bool {
    let start = next.first_token().text;
    match previous.last_token().kind {
        "-" => start.starts_with(|first: char| first == '-' || first.is_ascii_digit()),
        "?" => start.starts_with(['?', '.', '[']),
        _ => false,
    }
}
