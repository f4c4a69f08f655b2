//! What stands between two tokens. Comments keep the lines that they were written on: at the end of
//! one, on their own, or inside one.

use crate::doc::Doc;
use crate::tree::{Comment, Gap, Node};

/// The gap before `next`, which is `space` unless it has comments.
pub(super) fn between<'a>(previous: &Node, next: &Node<'a>, space: Doc<'a>) -> Doc<'a> {
    let gap = next.gap();
    if gap.comments.is_empty() {
        space
    } else if gap.has_line_break() {
        Doc::sequence([on_their_lines(&gap.comments, false), line_breaks(gap.line_breaks.min(1))])
    } else if matches!(next.kind, "," | ":" | ")" | "]") {
        trailing(&gap.comments)
    } else {
        let is_glued = space.lead.is_none() && !matches!(previous.kind, "(" | "[" | "?[");
        Doc::sequence([if is_glued { Doc::text(" ") } else { space }, leading(&gap.comments)])
    }
}

/// The gap before the first item of a list.
pub(super) fn opening<'a>(gap: &Gap<'a>, line: Doc<'a>) -> Doc<'a> {
    if gap.comments.is_empty() || !gap.has_line_break() {
        return Doc::sequence([line, leading(&gap.comments)]);
    }
    Doc::sequence([on_their_lines(&gap.comments, false), line_breaks(gap.line_breaks)])
}

/// The gap between two items: what stands before their separator, and what stands after it.
pub(super) fn separating<'a>(gap: &Gap<'a>, line: Doc<'a>) -> [Doc<'a>; 2] {
    let (before, after) = gap.comments.split_at(gap.separator.unwrap_or(0));
    let rest = if after.is_empty() && gap.line_breaks > 1 {
        line_breaks(gap.line_breaks)
    } else if after.is_empty() || !gap.has_line_break() {
        Doc::sequence([line, leading(after)])
    } else {
        Doc::sequence([on_their_lines(after, true), line_breaks(gap.line_breaks)])
    };
    [trailing(before), rest]
}

/// The gap after the last item, up to the line of the closing bracket.
pub(super) fn closing<'a>(gap: &Gap<'a>, separator: Doc<'a>, line: Doc<'a>) -> Doc<'a> {
    let inline = if gap.has_line_break() { gap.separator.unwrap_or(0) } else { gap.comments.len() };
    let (before, after) = gap.comments.split_at(inline);
    let line = line.broken_if(!after.is_empty());
    Doc::sequence([trailing(before), separator, on_their_lines(after, true).indented(), line])
}

/// The gap between two brackets with no item.
pub(super) fn empty<'a>(gap: &Gap<'a>, padding: &'a str) -> Doc<'a> {
    match &gap.comments[..] {
        [] => Doc::text(""),
        comments if gap.has_line_break() => {
            Doc::sequence([on_their_lines(comments, false).indented(), Doc::hard_line()])
        }
        [first, others @ ..] => {
            let comments = [Doc::comment(first.text), trailing(others)];
            Doc::sequence([Doc::text(padding), Doc::sequence(comments), Doc::text(padding)])
        }
    }
}

/// The gap before a top-level statement, or before the end of the file.
pub(super) fn in_file<'a>(gap: &Gap<'a>, is_first: bool, is_last: bool) -> Doc<'a> {
    let end = if is_last { Doc::hard_line() } else { line_breaks(gap.line_breaks) };
    match &gap.comments[..] {
        [] if is_first => Doc::text(""),
        [first, others @ ..] if is_first => {
            Doc::sequence([Doc::comment(first.text), on_their_lines(others, true), end])
        }
        comments if is_last => Doc::sequence([on_their_lines(comments, true), end]),
        _ => Doc::sequence(separating(gap, Doc::hard_line())),
    }
}

/// Each comment with the space or the line breaks before it.
fn on_their_lines<'a>(comments: &[Comment<'a>], may_start_blank: bool) -> Doc<'a> {
    Doc::sequence(comments.iter().enumerate().flat_map(|(index, comment)| {
        let most = if index > 0 || may_start_blank { 2 } else { 1 };
        match comment.line_breaks.min(most) {
            0 => [Doc::comment(" "), Doc::comment(comment.text)],
            count => [line_breaks(count), Doc::comment(comment.text)],
        }
    }))
}

fn leading<'a>(comments: &[Comment<'a>]) -> Doc<'a> {
    Doc::sequence(comments.iter().flat_map(|comment| [comment.text, " "]).map(Doc::comment))
}

fn trailing<'a>(comments: &[Comment<'a>]) -> Doc<'a> {
    Doc::sequence(comments.iter().flat_map(|comment| [" ", comment.text]).map(Doc::comment))
}

fn line_breaks<'a>(count: usize) -> Doc<'a> {
    match count {
        0 => Doc::comment(" "),
        1 => Doc::hard_line(),
        _ => Doc::sequence([Doc::hard_line(), Doc::hard_line()]),
    }
}
