//! Text with the places where it may break, and its translation to dprint's print items.
//!
//! Widths are summed as a document is built, so each break is decided once from the current
//! column. Nothing backtracks, and printing takes linear time.

use std::rc::Rc;

use dprint_core::formatting::conditions::{if_true, if_true_or};
use dprint_core::formatting::{self, PrintItems, PrintOptions, Signal};

const LINE_WIDTH: u32 = 100;
/// dprint counts levels in a byte.
const DEEPEST_INDENT: u8 = 120;

pub(super) struct Doc {
    kind: Kind,
    /// On one line. It saturates if there is a forced newline.
    width: u32,
    /// The width up to the first place where it may break, if there is one.
    head: Option<u32>,
}

enum Kind {
    Text(String),
    Join(Vec<Doc>),
    Newline,
    Indent(Box<Doc>),
    Break(Break, Box<Doc>),
    /// ` {`, or `{` on a line of its own after a header that was continued.
    OpeningBrace,
    /// A bracket that moves to the next line if this one is full.
    Closing(&'static str),
}

/// A newline that is taken if what follows does not fit.
#[derive(Clone, Copy)]
pub(super) struct Break {
    /// Stands in for the newline otherwise.
    pub(super) gap: &'static str,
    /// Whether what follows is indented after the newline.
    pub(super) indents: bool,
    /// Whether what follows has to fit only up to its own first break.
    pub(super) head_only: bool,
    pub(super) closer: Option<Closer>,
}

/// A bracket that gets its own line if the break before the contents was taken.
#[derive(Clone, Copy)]
pub(super) struct Closer {
    pub(super) text: &'static str,
    pub(super) trailing_comma: bool,
}

impl Break {
    /// Between the items of a list.
    pub(super) const ITEM: Break = Break { indents: false, ..Break::CONTINUATION };
    pub(super) const CONTINUATION: Break =
        Break { gap: " ", indents: true, head_only: false, closer: None };
    /// After an opening bracket.
    pub(super) const CONTENTS: Break = Break { gap: "", ..Break::CONTINUATION };

    pub(super) fn closed_by(self, text: &'static str, trailing_comma: bool) -> Break {
        Break { closer: Some(Closer { text, trailing_comma }), ..self }
    }

    pub(super) fn before(self, body: Doc) -> Doc {
        let closer = self.closer.map_or(0, |closer| self.gap.len() + closer.text.len());
        let width = body.width.saturating_add((self.gap.len() + closer) as u32);
        Doc { kind: Kind::Break(self, Box::new(body)), width, head: Some(0) }
    }
}

impl<Text: Into<String>> From<Text> for Doc {
    fn from(text: Text) -> Doc {
        let text = text.into();
        Doc { width: text.chars().count() as u32, head: None, kind: Kind::Text(text) }
    }
}

impl Doc {
    pub(super) fn join(parts: impl IntoIterator<Item = Doc>) -> Doc {
        let parts = Vec::from_iter(parts);
        let mut width = 0u32;
        let mut head = None;
        for part in &parts {
            head = head.or(part.head.map(|head| head.saturating_add(width)));
            width = width.saturating_add(part.width);
        }
        Doc { kind: Kind::Join(parts), width, head }
    }

    /// Separated by commas, with as many on each line as fit.
    pub(super) fn list(items: impl IntoIterator<Item = Doc>, separator: Break) -> Doc {
        let mut parts = Vec::new();
        for item in items {
            if parts.is_empty() {
                parts.push(item);
            } else {
                parts.extend([",".into(), separator.before(item)]);
            }
        }
        Doc::join(parts)
    }

    pub(super) fn newline() -> Doc {
        Doc { kind: Kind::Newline, width: u32::MAX, head: Some(0) }
    }

    pub(super) fn opening_brace() -> Doc {
        Doc { kind: Kind::OpeningBrace, width: 2, head: Some(0) }
    }

    pub(super) fn closing(bracket: &'static str) -> Doc {
        Doc { kind: Kind::Closing(bracket), width: bracket.len() as u32, head: None }
    }

    /// Starts a new line, one level deeper.
    pub(super) fn indented(self) -> Doc {
        let body = Doc::join([Doc::newline(), self]);
        Doc { kind: Kind::Indent(Box::new(body)), width: u32::MAX, head: Some(0) }
    }

    /// Takes no optional break, and takes no room from what is before it.
    pub(super) fn overhanging(text: String) -> Doc {
        Doc { kind: Kind::Text(text), width: 0, head: None }
    }

    /// The same text with no optional break in it.
    pub(super) fn unbroken(self) -> Doc {
        match self.kind {
            Kind::Join(parts) => Doc::join(parts.into_iter().map(Doc::unbroken)),
            Kind::Break(Break { gap, closer, .. }, body) => {
                let closer = closer.map(|closer| Doc::from(format!("{gap}{}", closer.text)));
                Doc::join([gap.into(), body.unbroken()].into_iter().chain(closer))
            }
            Kind::Closing(bracket) => bracket.into(),
            _ => self,
        }
    }

    pub(super) fn print(self) -> String {
        let options = PrintOptions {
            max_width: LINE_WIDTH,
            indent_width: 2,
            use_tabs: false,
            new_line_text: "\n",
        };
        let items = || {
            let mut items = PrintItems::new();
            self.write(&mut items, 0, 0);
            items
        };
        formatting::format(items, options)
    }

    /// `after` is the width of the text that must follow it on its last line.
    fn write(self, items: &mut PrintItems, after: u32, depth: u8) {
        match self.kind {
            Kind::Text(text) => items.extend(plain(text)),
            Kind::Newline => items.push_signal(Signal::NewLine),
            Kind::Join(parts) => {
                let mut afters = Vec::with_capacity(parts.len());
                parts.iter().rev().fold(after, |after, part| {
                    afters.push(after);
                    part.head.unwrap_or(part.width.saturating_add(after))
                });
                for (part, after) in parts.into_iter().zip(afters.into_iter().rev()) {
                    part.write(items, after, depth);
                }
            }
            Kind::Indent(body) if depth == DEEPEST_INDENT => body.write(items, after, depth),
            Kind::Indent(body) => {
                items.push_signal(Signal::StartIndent);
                body.write(items, after, depth + 1);
                items.push_signal(Signal::FinishIndent);
            }
            Kind::OpeningBrace => {
                let is_alone = Rc::new(|context: &mut formatting::ConditionResolverContext| {
                    let at = &context.writer_info;
                    let is_continued = at.line_start_indent_level > at.indent_level;
                    Some(is_continued || at.column_number + 2 > LINE_WIDTH)
                });
                let newline = Signal::NewLine.into();
                items.push_condition(if_true_or("brace", is_alone, newline, plain(" ")));
                items.extend(plain("{"));
            }
            Kind::Closing(bracket) => {
                let is_full = Rc::new(|context: &mut formatting::ConditionResolverContext| {
                    Some(context.writer_info.column_number >= LINE_WIDTH)
                });
                items.push_condition(if_true("closing", is_full, Signal::NewLine.into()));
                items.extend(plain(bracket));
            }
            Kind::Break(style, body) => {
                let comma = style.closer.is_some_and(|closer| closer.trailing_comma);
                let whole = self.width.saturating_add(after.saturating_add(comma.into()));
                let head = body.head.filter(|_| style.head_only);
                let needed = head.map_or(whole, |head| head.saturating_add(style.gap.len() as u32));
                write_break(style, *body, needed, items, after, depth);
            }
        }
    }
}

fn write_break(
    style: Break,
    body: Doc,
    needed: u32,
    items: &mut PrintItems,
    after: u32,
    depth: u8,
) {
    let indents = style.indents && depth < DEEPEST_INDENT;
    let (mut opening, mut closing) = (PrintItems::new(), PrintItems::new());
    let has_comma = style.closer.is_some_and(|closer| closer.trailing_comma);
    if has_comma {
        closing.extend(plain(","));
    }
    if indents {
        opening.push_signal(Signal::StartIndent);
        closing.push_signal(Signal::FinishIndent);
    }
    opening.push_signal(Signal::NewLine);

    let overflows = Rc::new(move |context: &mut formatting::ConditionResolverContext| {
        Some(context.writer_info.column_number.saturating_add(needed) > LINE_WIDTH)
    });
    let mut condition = if_true_or("break", overflows, opening, plain(style.gap));
    let was_taken = condition.create_reference().create_resolver();
    items.push_condition(condition);

    let after = if style.closer.is_some() { u32::from(has_comma) } else { after };
    body.write(items, after, depth + u8::from(indents));
    if let Some(closer) = style.closer {
        closing.push_signal(Signal::NewLine);
        items.push_condition(if_true_or("closer", was_taken, closing, plain(style.gap)));
        items.extend(plain(closer.text));
    } else if indents {
        items.push_condition(if_true("outdent", was_taken, closing));
    }
}

fn plain(text: impl Into<String>) -> PrintItems {
    let text = text.into();
    let mut items = PrintItems::new();
    if !text.is_empty() {
        items.push_string(text);
    }
    items
}
