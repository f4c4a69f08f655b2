//! Items between brackets: on one line, or one to a line if they do not fit or were written so.

use super::{gaps, hugs, layout, words};
use crate::doc::Doc;
use crate::tree::Node;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    /// Inside each bracket, on one line.
    padding: &'static str,
    /// After each item of a broken list.
    terminator: &'static str,
    /// How many items may share the line of the brackets.
    most_on_a_line: usize,
}

impl Style {
    pub(super) const ITEMS: Self =
        Self { padding: "", terminator: ",", most_on_a_line: usize::MAX };
    pub(super) const FIELDS: Self = Self { padding: " ", ..Self::ITEMS };
    pub(super) const MEMBERS: Self = Self { terminator: "", ..Self::FIELDS };
    pub(super) const STATEMENTS: Self = Self { most_on_a_line: 1, ..Self::MEMBERS };
    pub(super) const PARENTHESES: Self = Self { terminator: "", ..Self::ITEMS };
}

pub(super) fn list<'a>(node: &Node<'a>, style: Style) -> Doc<'a> {
    // A word may stand before the bracket, as in `set {` and `parent(`.
    let is_opener = |child: &Node| matches!(child.kind, "(" | "[" | "{" | "<");
    let start = node.children.iter().position(is_opener).map_or(0, |opener| opener + 1);
    let (head, rest) = node.children.split_at(start);
    let head = words(&Vec::from_iter(head));
    let Some((closer, items)) = rest.split_last() else { return head };
    let inside = match items {
        [] => gaps::empty(closer.gap(), style.padding),
        _ => inside(node, items, closer, style),
    };
    Doc::sequence([head, inside, layout(closer)])
}

fn inside<'a>(list: &Node, items: &[Node<'a>], closer: &Node<'a>, style: Style) -> Doc<'a> {
    let is_table = list.kind == "list_literal" && items.iter().all(is_number);
    let mut parts = Vec::with_capacity(4 * items.len());
    parts.extend([gaps::opening(items[0].gap(), Doc::line(style.padding)), layout(&items[0])]);
    for item in &items[1..] {
        let line = Doc::line(" ").broken_if(item.starts_line());
        let [comments, gap] = gaps::separating(item.gap(), line);
        parts.extend([comments, Doc::either(",", style.terminator)]);
        if is_table {
            parts.push(Doc::sequence([gap, layout(item)]).grouped());
        } else {
            parts.extend([gap, layout(item)]);
        }
    }
    let comma = Doc::either(if needs_comma(list, closer) { "," } else { "" }, style.terminator);
    let end = gaps::closing(closer.gap(), comma, Doc::line(style.padding));

    let is_spread = items[0].starts_line()
        || items.len() > style.most_on_a_line
        || (style == Style::STATEMENTS && closer.starts_line())
        || (list.kind == "record_type" && items.iter().any(|it| it.kind == "function_declaration"));
    let last = parts.pop_if(|doc| !is_spread && hugs_last(list, items, doc));
    let body = Doc::sequence(parts).broken_if(is_spread);
    match last {
        Some(last) => Doc::hug(body, last, end),
        None => Doc::sequence([body.indented(), end]),
    }
}

/// Numbers fill their lines, and keep the rows that they were written in.
fn is_number(item: &Node) -> bool {
    matches!(item.kind, "integer" | "float")
}

/// Where a block may stand, only its comma makes `{x,}` a set.
fn needs_comma(list: &Node, closer: &Node) -> bool {
    list.kind == "set_literal" && list.children.len() == 3 && closer.gap().separator.is_some()
}

fn hugs_last(list: &Node, items: &[Node], doc: &Doc) -> bool {
    matches!(list.kind, "arguments" | "type_arguments")
        && match items {
            // Two of a kind read better one above the other.
            [.., previous, last] if previous.kind == last.kind && last.kind != "named_argument" => {
                false
            }
            [.., last] => hugs(last, doc),
            [] => false,
        }
}
