//! The style.
//!
//! A node writes its children and the gaps between them. Every gap lies between two children of
//! exactly one node, so every comment is written once, between the same two tokens as before.

mod chains;
mod gaps;
mod lists;
mod spacing;

use lists::Style;

use crate::doc::Doc;
use crate::tree::Node;

/// A signature up to this wide stays whole, as something around it has a better place to break.
const SHORT_SIGNATURE: usize = 60;

/// A value up to this wide moves to a line of its own sooner than it breaks.
const SHORT_VALUE: usize = 40;

pub(crate) fn file<'a>(file: &Node<'a>) -> Doc<'a> {
    let mut parts = Vec::new();
    for (index, child) in file.children.iter().enumerate() {
        parts.push(gaps::in_file(child.gap(), index == 0, index + 1 == file.children.len()));
        parts.push(layout(child));
    }
    Doc::sequence(parts)
}

fn layout<'a>(node: &Node<'a>) -> Doc<'a> {
    let list = |style| lists::list(node, style).grouped();
    let signature = || list(Style::ITEMS).unbreakable_up_to(SHORT_SIGNATURE);
    match node.kind {
        _ if node.children.is_empty() => Doc::text(node.text),
        // A block is no group, so that all the blocks of a statement break together.
        "block" => lists::list(node, Style::STATEMENTS),
        "agent_body" => list(Style::STATEMENTS),
        "match_arms" => list(Style::MEMBERS),
        "record_type" if is_declared(node) => list(Style::MEMBERS),
        "entries" if node.field == "settings" => list(Style::MEMBERS),
        "entries" => list(Style::FIELDS),
        "map_literal" if matches!(node.field, "options" | "fields") => list(Style::FIELDS),
        "record_type" if node.parent == "variant" => list(Style::FIELDS),
        "parameters" if node.parent == "lambda" => signature(),
        "type_parameters" | "type_arguments" | "parameter_types" | "patterns" => signature(),
        "arguments" | "parameters" | "variant_fields" | "predicate" | "record_type"
        | "list_literal" | "set_literal" | "map_literal" | "list_binding" | "record_binding" => {
            list(Style::ITEMS)
        }
        "parenthesized_expression" if node.children[1].kind == "query_expression" => {
            list(Style::PARENTHESES)
        }
        "binary_expression" => chains::operators(node),
        "pipeline_expression" => chains::pipeline(node),
        "call_expression" | "member_expression" => chains::calls(node),
        "if_expression" => chains::branches(node),
        "query_expression" => chains::clauses(node),
        "alternatives" => chains::alternatives(node),
        "rule_declaration" => chains::goals(node),
        _ => words(&Vec::from_iter(&node.children)).grouped(),
    }
}

/// The nodes in a row, which only a comment can break.
fn words<'a>(nodes: &[&Node<'a>]) -> Doc<'a> {
    let others = nodes.windows(2).map(|pair| word(pair[0], pair[1]));
    Doc::sequence(nodes.first().map(|first| layout(first)).into_iter().chain(others))
}

/// `node` and the gap before it.
fn word<'a>(previous: &Node, node: &Node<'a>) -> Doc<'a> {
    if node.kind == "alternatives" {
        // It may start on the next line, so it writes the gap itself.
        return layout(node);
    }
    let gap = gaps::between(previous, node, Doc::text(spacing::between(previous, node)));
    let hangs = gap.lead.is_some() && !matches!(node.first_token().kind, "{" | "else" | "catch");
    let doc = Doc::sequence([gap, layout(node)]);
    if hangs { doc.indented() } else { doc }
}

fn is_declared(record: &Node) -> bool {
    matches!(record.parent, "type_declaration" | "stream_declaration" | "alternatives")
}

/// Whether a value can open at the end of a line and close on a later one, as `f(x, [` does.
fn hugs(node: &Node, doc: &Doc) -> bool {
    doc.width > SHORT_VALUE && ends_in_brackets(node)
}

fn ends_in_brackets(node: &Node) -> bool {
    match (node.kind, &node.children[..]) {
        ("lambda" | "named_argument" | "call_expression", [.., last]) => ends_in_brackets(last),
        ("arguments", [_, .., last, _]) => ends_in_brackets(last),
        (kind, _) => matches!(
            kind,
            "block"
                | "list_literal"
                | "set_literal"
                | "map_literal"
                | "record_literal"
                | "record_type"
                | "match_expression"
                | "generate_expression"
        ),
    }
}
