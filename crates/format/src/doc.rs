//! Text with the places where it may break, measured as it is built so that no choice looks ahead.

use unicode_width::UnicodeWidthStr;

/// The width of what cannot stand on one line.
const ENDLESS: usize = usize::MAX;

pub(crate) struct Doc<'a> {
    pub(crate) shape: Shape<'a>,
    /// On one line.
    pub(crate) width: usize,
    /// Up to the first place where it may break, if there is one.
    pub(crate) lead: Option<usize>,
}

pub(crate) enum Shape<'a> {
    Text(&'a str),
    /// A line break if the group around it is broken, and else this text.
    Line(&'static str),
    /// Text that depends on the group around it. It belongs in a sequence that has a line.
    Either {
        flat: &'static str,
        broken: &'static str,
    },
    Sequence(Vec<Doc<'a>>),
    Indented(Box<Doc<'a>>),
    /// On one line if it fits, and else broken at each of its own lines.
    Group(Box<Doc<'a>>),
    Unbreakable(Box<Doc<'a>>),
    /// The middle part alone breaks if its start fits the line. Otherwise all three do, and the
    /// first two are indented.
    Hug(Box<[Doc<'a>; 3]>),
}

impl<'a> Doc<'a> {
    pub(crate) fn text(text: &'a str) -> Self {
        Doc { shape: Shape::Text(text), width: text.width(), lead: None }
    }

    /// It takes no room, so that code is never broken for a comment's sake.
    pub(crate) fn comment(text: &'a str) -> Self {
        let doc = Doc { shape: Shape::Text(text), width: 0, lead: None };
        if text.contains('\n') { Doc { width: ENDLESS, lead: Some(0), ..doc } } else { doc }
    }

    pub(crate) fn line(flat: &'static str) -> Self {
        Doc { shape: Shape::Line(flat), width: flat.len(), lead: Some(0) }
    }

    /// Breaks every group around it.
    pub(crate) fn hard_line() -> Self {
        Doc::line("").broken_if(true)
    }

    pub(crate) fn either(flat: &'static str, broken: &'static str) -> Self {
        Doc { shape: Shape::Either { flat, broken }, width: flat.len(), lead: None }
    }

    pub(crate) fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = Vec::from_iter(parts);
        let (width, lead) = measure(&parts);
        Doc { shape: Shape::Sequence(parts), width, lead }
    }

    pub(crate) fn hug(before: Self, middle: Self, after: Self) -> Self {
        let parts = [before, middle, after];
        let (width, lead) = measure(&parts);
        Doc { shape: Shape::Hug(Box::new(parts)), width, lead }
    }

    pub(crate) fn indented(self) -> Self {
        self.wrapped(Shape::Indented)
    }

    pub(crate) fn grouped(self) -> Self {
        self.wrapped(Shape::Group)
    }

    pub(crate) fn unbreakable_up_to(self, width: usize) -> Self {
        if self.width > width {
            self
        } else {
            Doc { lead: None, ..self.wrapped(Shape::Unbreakable) }
        }
    }

    pub(crate) fn broken_if(self, is_broken: bool) -> Self {
        if is_broken { Doc { width: ENDLESS, ..self } } else { self }
    }

    /// How far the line runs on from its start if it is broken, when `tail` columns follow it.
    pub(crate) fn reach(&self, tail: usize) -> usize {
        match (&self.shape, self.lead) {
            (Shape::Either { broken, .. }, _) => tail.saturating_add(broken.len()),
            (_, Some(lead)) => lead,
            (_, None) => tail.saturating_add(self.width),
        }
    }

    fn wrapped(self, shape: fn(Box<Self>) -> Shape<'a>) -> Self {
        match self.lead {
            Some(_) => Doc { width: self.width, lead: self.lead, shape: shape(Box::new(self)) },
            None => self,
        }
    }
}

fn measure(parts: &[Doc]) -> (usize, Option<usize>) {
    let width = parts.iter().map(|part| part.width).fold(0, usize::saturating_add);
    let first_break = parts.iter().position(|part| part.lead.is_some());
    let lead = |last| parts[..=last].iter().rfold(0, |tail, part: &Doc| part.reach(tail));
    (width, first_break.map(lead))
}
