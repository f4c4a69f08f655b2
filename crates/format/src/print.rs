//! From a [`Doc`] to dprint's items, and so to text.
//!
//! Each choice is a condition on the printer's column alone, so the printer never goes back.

use std::rc::Rc;

use dprint_core::formatting::conditions::if_true_or;
use dprint_core::formatting::ir_helpers::{gen_from_raw_string, gen_from_string, with_indent};
use dprint_core::formatting::{self, PrintItems, PrintOptions, Signal};

use crate::doc::{Doc, Shape};

const COLUMNS: usize = 100;

/// dprint counts levels in a byte. Deeper code is indented no further.
const MAX_INDENTS: u8 = 100;

pub(crate) fn print(doc: &Doc) -> String {
    let options = PrintOptions {
        max_width: COLUMNS as u32,
        indent_width: 2,
        use_tabs: false,
        new_line_text: "\n",
    };
    formatting::format(|| broken(doc, 0), options)
}

/// `tail` is the width of what follows, up to the next place where the line may break.
fn broken(doc: &Doc, tail: usize) -> PrintItems {
    if doc.lead.is_none() && !matches!(doc.shape, Shape::Either { .. }) {
        return flat(doc);
    }
    match &doc.shape {
        Shape::Text(comment) => verbatim(comment),
        Shape::Line(_) => Signal::NewLine.into(),
        Shape::Either { broken, .. } => gen_from_string(broken),
        Shape::Sequence(parts) => sequence(parts, tail),
        Shape::Indented(inner) => indented(broken(inner, tail)),
        Shape::Group(inner) => {
            if_fits(doc.width.saturating_add(tail), || flat(inner), broken(inner, tail))
        }
        Shape::Unbreakable(inner) => flat(inner),
        Shape::Hug(parts) => hug(parts, tail),
    }
}

fn sequence(parts: &[Doc], mut tail: usize) -> PrintItems {
    parts.iter().rfold(PrintItems::new(), |rest, part| {
        let items = broken(part, tail);
        tail = part.reach(tail);
        joined([items, rest])
    })
}

fn hug([before, middle, after]: &[Doc; 3], tail: usize) -> PrintItems {
    let hugged_tail = after.width.saturating_add(tail);
    if before.width.max(after.width) > COLUMNS {
        let tail_of_middle = after.reach(tail);
        let head = [broken(before, middle.reach(tail_of_middle)), broken(middle, tail_of_middle)];
        return joined([indented(joined(head)), broken(after, tail)]);
    }
    // Both layouts share the middle, or hugs inside hugs would take exponential time.
    let shared = broken(middle, hugged_tail).into_rc_path();
    let reach = middle.reach(hugged_tail);
    let head = indented(joined([broken(before, reach), shared.into()]));
    let hugged = || joined([flat(before), shared.into(), flat(after)]);
    if_fits(before.width.saturating_add(reach), hugged, joined([head, broken(after, tail)]))
}

fn if_fits(
    width: usize,
    fitting: impl FnOnce() -> PrintItems,
    otherwise: PrintItems,
) -> PrintItems {
    let Some(last_column) = COLUMNS.checked_sub(width) else { return otherwise };
    if_true_or(
        "fits",
        Rc::new(move |context| Some(context.writer_info.column_number as usize <= last_column)),
        fitting(),
        otherwise,
    )
    .into()
}

fn indented(items: PrintItems) -> PrintItems {
    let shared = items.into_rc_path();
    if_true_or(
        "indents",
        Rc::new(|context| Some(context.writer_info.indent_level < MAX_INDENTS)),
        with_indent(shared.into()),
        shared.into(),
    )
    .into()
}

fn flat(doc: &Doc) -> PrintItems {
    fn write(doc: &Doc, line: &mut String) {
        match &doc.shape {
            Shape::Text(text) => line.push_str(text),
            Shape::Line(flat) | Shape::Either { flat, .. } => line.push_str(flat),
            Shape::Sequence(parts) => parts.iter().for_each(|part| write(part, line)),
            Shape::Hug(parts) => parts.iter().for_each(|part| write(part, line)),
            Shape::Indented(inner) | Shape::Group(inner) | Shape::Unbreakable(inner) => {
                write(inner, line);
            }
        }
    }
    let mut line = String::new();
    write(doc, &mut line);
    gen_from_string(&line)
}

/// Only the first line of a comment is indented, since the spaces of the others are its text.
fn verbatim(comment: &str) -> PrintItems {
    let (first, others) = comment.split_at(comment.find('\n').unwrap_or(comment.len()));
    joined([gen_from_string(first), gen_from_raw_string(others)])
}

fn joined<const N: usize>(parts: [PrintItems; N]) -> PrintItems {
    let mut items = PrintItems::new();
    parts.into_iter().for_each(|part| items.extend(part));
    items
}
