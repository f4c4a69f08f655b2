//! Runs of parts with no brackets around them, which go on in indented lines if they do not fit or
//! were written so.

use super::{gaps, hugs, layout, spacing, word, words};
use crate::doc::Doc;
use crate::tree::Node;

/// Fewer method calls in a row break in their arguments instead.
const LONG_CALL_CHAIN: usize = 3;

/// A line breaks after an operator, since one that starts with `-` would be a new statement.
pub(super) fn operators<'a>(node: &Node<'a>) -> Doc<'a> {
    let level = precedence(node);
    let parts = flatten(node, &|child| child.kind == node.kind && precedence(child) == level);
    let is_logical = matches!(level, "&&" | "||");
    // Twice, to tell the rest of a condition from the block below it.
    let is_header = node.field == "condition"
        && matches!(node.parent, "if_expression" | "while_statement" | "event_handler");
    let hanging = |doc: Doc<'a>| if is_header { doc.indented().indented() } else { doc.indented() };

    let mut docs = vec![layout(parts[0])];
    for step in parts.windows(3).step_by(2) {
        let [left, operator, right] = [step[0], step[1], step[2]];
        let line = Doc::line(" ").broken_if(operator.starts_line() || right.starts_line());
        let (gap, operand) = (gaps::between(operator, right, line), layout(right));
        docs.push(word(left, operator));
        docs.push(if is_logical {
            hanging(Doc::sequence([gap, operand]))
        } else if !is_header && hugs(right, &operand) {
            Doc::hug(gap, operand, Doc::text(""))
        } else {
            hanging(Doc::sequence([gap, operand])).grouped()
        });
    }
    Doc::sequence(docs).grouped()
}

/// One operator stands for all that bind as tightly as it does.
fn precedence<'a>(binary: &Node<'a>) -> &'a str {
    match binary.children[1].kind {
        "/" | "%" => "*",
        "-" => "+",
        "union_all" | "intersect" | "except" => "union",
        other => other,
    }
}

pub(super) fn pipeline<'a>(node: &Node<'a>) -> Doc<'a> {
    let parts = flatten(node, &|child| child.kind == node.kind);
    hanging(&parts, |_, next| next.kind == "|")
}

pub(super) fn calls<'a>(node: &Node<'a>) -> Doc<'a> {
    let is_link = |child: &Node| {
        matches!(child.field, "base" | "callee")
            && matches!(child.kind, "call_expression" | "member_expression")
    };
    let parts = flatten(node, &is_link);
    let is_dot = |part: &Node| matches!(part.kind, "." | "?.");
    let is_method = |run: &&[&Node]| is_dot(run[0]) && run[2].kind == "arguments";
    let is_long = parts.windows(3).filter(is_method).count() >= LONG_CALL_CHAIN;
    hanging(&parts, |previous, next| {
        is_dot(next) && (next.starts_line() || (is_long && previous.kind == "arguments"))
    })
}

/// An `if` with all its `else if`s. Blocks break inside, and `then` values before each `else`.
pub(super) fn branches<'a>(node: &Node<'a>) -> Doc<'a> {
    let parts = flatten(node, &|child| child.field == "alternative" && child.kind == node.kind);
    hanging(&parts, |previous, next| next.kind == "else" && previous.kind != "block")
}

pub(super) fn goals<'a>(rule: &Node<'a>) -> Doc<'a> {
    hanging(&Vec::from_iter(&rule.children), |_, next| next.field == "goal")
}

pub(super) fn clauses<'a>(query: &Node<'a>) -> Doc<'a> {
    let (first, others) = lines(&Vec::from_iter(&query.children), |_, _| true);
    // Between brackets, a broken query has a line to itself.
    let is_item = matches!(query.parent, "arguments" | "list_literal" | "parenthesized_expression");
    Doc::sequence([first, if is_item { others } else { others.indented() }]).grouped()
}

/// With the gap after the `=`. When they are broken, the first has a `|` too.
pub(super) fn alternatives<'a>(node: &Node<'a>) -> Doc<'a> {
    let parts = Vec::from_iter(&node.children);
    if let [only] = parts[..] {
        let bar = if node.gap().separator.is_some() { "| " } else { "" };
        let gap = gaps::opening(node.gap(), Doc::text(" "));
        let hangs = gap.lead.is_some();
        let doc = Doc::sequence([gap, Doc::text(bar), layout(only)]);
        return if hangs { doc.indented() } else { doc };
    }
    let line = Doc::line(" ").broken_if(node.starts_line());
    let (first, others) = lines(&parts, |_, next| next.kind == "|");
    let parts = [gaps::opening(node.gap(), line), Doc::either("", "| "), first, others];
    Doc::sequence(parts).indented().grouped()
}

fn hanging<'a>(parts: &[&Node<'a>], may_break: impl Fn(&Node, &Node) -> bool) -> Doc<'a> {
    let (first, others) = lines(parts, may_break);
    Doc::sequence([first, others.indented()]).grouped()
}

/// The parts up to the first place between two of them where a line may break, and the others.
fn lines<'a>(parts: &[&Node<'a>], may_break: impl Fn(&Node, &Node) -> bool) -> (Doc<'a>, Doc<'a>) {
    let runs = Vec::from_iter(parts.chunk_by(|previous, next| !may_break(previous, next)));
    let others = runs.windows(2).flat_map(|pair| {
        let (previous, run) = (pair[0][pair[0].len() - 1], pair[1]);
        // A break that was written after a `|` moves before it.
        let is_broken = run[0].starts_line() || (run[0].kind == "|" && run[1].starts_line());
        let line = Doc::line(spacing::between(previous, run[0])).broken_if(is_broken);
        [gaps::between(previous, run[0], line), words(run)]
    });
    (words(runs[0]), Doc::sequence(others))
}

/// The children of `node`, with those that continue it replaced by their own.
fn flatten<'n, 'a>(node: &'n Node<'a>, continues: &impl Fn(&Node) -> bool) -> Vec<&'n Node<'a>> {
    let (mut parts, mut pending) = (Vec::new(), Vec::from_iter(node.children.iter().rev()));
    while let Some(part) = pending.pop() {
        if continues(part) {
            pending.extend(part.children.iter().rev());
        } else {
            parts.push(part);
        }
    }
    parts
}
