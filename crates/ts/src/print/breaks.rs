//! The layouts that the formatter is known to keep. Each method gives None if it has none that fits.

use super::pieces::{ChainIndent, List, Piece, Pieces, columns, width, width_to_break};
use super::{LINE_WIDTH, Printer};

impl Printer<'_> {
    /// Writes pieces that `after` more columns follow. The later a break can come, the better.
    pub(super) fn fit(&mut self, pieces: &[Piece], after: usize) -> Option<()> {
        if self.has_room(width(pieces), after) {
            self.unbroken(pieces);
            return Some(());
        }
        for (position, piece) in pieces.iter().enumerate() {
            let (rest, has_break) = width_to_break(&pieces[position + 1..]);
            let after = if has_break { rest } else { rest + after };
            match matches!(piece, Piece::Text(_)) || self.has_room(piece.width(), after) {
                true => self.unbroken(std::slice::from_ref(piece)),
                false => self.broken(piece, after)?,
            }
        }
        self.has_room(Some(0), after).then_some(())
    }

    fn current_line(&self) -> &str {
        &self.text[self.text.rfind('\n').map_or(0, |end| end + 1)..]
    }

    fn has_room(&self, width: Option<usize>, after: usize) -> bool {
        width.is_some_and(|width| columns(self.current_line()) + width + after <= LINE_WIDTH)
    }

    fn next_line(&mut self) -> Option<()> {
        self.has_room(Some(0), 0).then(|| self.next_line_anyway())
    }

    fn next_line_anyway(&mut self) {
        self.text.push('\n');
        self.indent();
    }

    fn on_this_line(&mut self, pieces: &[Piece]) -> Option<()> {
        self.has_room(width(pieces), 0).then(|| self.unbroken(pieces))
    }

    fn broken(&mut self, piece: &Piece, after: usize) -> Option<()> {
        match piece {
            Piece::List(list) if !list.items.is_empty() => self.broken_list(list, after),
            Piece::Chain { operands, indent } => {
                let starts_line = self.current_line().trim_start().is_empty();
                match *indent == ChainIndent::UnlessItStartsItsLine && starts_line {
                    true => self.filled(operands, after),
                    false => self.indented(|this| this.filled(operands, after)),
                }
            }
            Piece::Choice(parts) => {
                self.on_this_line(&parts[0])?;
                self.indented(|this| {
                    parts[1..].iter().zip(["? ", ": "].iter().cycle()).try_for_each(
                        |(part, sign)| {
                            this.next_line()?;
                            this.text += sign;
                            this.on_this_line(part)
                        },
                    )
                })
            }
            Piece::Hanging(pieces) => self.indented(|this| {
                this.next_line()?;
                this.fit(pieces, after)
            }),
            Piece::Alternatives { members, .. } => self.indented(|this| {
                members.iter().enumerate().try_for_each(|(position, member)| {
                    this.next_line()?;
                    this.text += "| ";
                    this.fit(member, if position + 1 == members.len() { after } else { 0 })
                })
            }),
            Piece::Body(body) => self.has_room(Some(1), 0).then(|| self.body(body)),
            Piece::Doc(lines) => {
                self.doc_before_member(lines);
                Some(())
            }
            // The line is too long, unless it is broken further on.
            _ => self.on_this_line(std::slice::from_ref(piece)),
        }
    }

    fn broken_list(&mut self, List { kind, items, hugs, .. }: &List, after: usize) -> Option<()> {
        self.text += kind.open;
        let (last, others) = items.split_last()?;
        let before_last: Option<usize> = others.iter().map(|it| Some(width(it)? + 2)).sum();
        if *hugs
            && let Some(opening) = opening_width(last)
            && self.has_room(before_last, opening)
        {
            for item in others {
                self.unbroken(item);
                self.text += ", ";
            }
            self.fit(last, 1 + after)?;
            self.text += kind.close;
            return Some(());
        }
        self.has_room(Some(0), 0).then_some(())?;
        self.indented(|this| {
            items.iter().enumerate().try_for_each(|(position, item)| {
                let mark = if position < others.len() { kind.separator } else { kind.ending };
                this.next_line_anyway();
                match item.as_slice() {
                    [Piece::Text(unbreakable)] => this.text += unbreakable,
                    _ => this.fit(item, mark.len())?,
                }
                this.text += mark;
                Some(())
            })
        })?;
        self.next_line_anyway();
        self.text += kind.close;
        Some(())
    }

    /// As many operands on each line as fit.
    fn filled(&mut self, operands: &[Pieces], after: usize) -> Option<()> {
        self.on_this_line(&operands[0])?;
        for (position, operand) in operands.iter().enumerate().skip(1) {
            let after = if position + 1 == operands.len() { after } else { 0 };
            match self.has_room(width(operand), 1 + after) {
                true => self.text.push(' '),
                false => self.next_line()?,
            }
            self.on_this_line(operand)?;
        }
        Some(())
    }

    /// With only the breaks that must be there, however long the lines get.
    pub(super) fn unbroken(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.text += text,
                Piece::Rigid(pieces) => self.unbroken(pieces),
                Piece::List(list) => self.unbroken_list(list),
                Piece::Chain { operands, .. } => self.joined(operands, &[" "]),
                Piece::Choice(parts) => self.joined(parts, &[" ? ", " : "]),
                Piece::Hanging(pieces) => {
                    self.text.push(' ');
                    self.unbroken(pieces);
                }
                Piece::Alternatives { members, is_forced } => {
                    self.text.push(' ');
                    self.joined(members, &[if *is_forced { "\n| " } else { " | " }]);
                }
                Piece::Body(body) => self.body(body),
                Piece::Doc(lines) => self.doc_before_member(lines),
            }
        }
    }

    fn unbroken_list(&mut self, List { kind, items, is_forced, .. }: &List) {
        let (padding, gap) = match is_forced {
            _ if items.is_empty() => ("", ""),
            true => ("\n", "\n"),
            false => (kind.padding, " "),
        };
        self.text.extend([kind.open, padding]);
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.text.extend([kind.separator, gap]);
            }
            self.unbroken(item);
        }
        self.text.extend([padding, kind.close]);
    }

    fn joined(&mut self, parts: &[Pieces], gaps: &[&str]) {
        self.unbroken(&parts[0]);
        for (part, gap) in parts[1..].iter().zip(gaps.iter().cycle()) {
            self.text += gap;
            self.unbroken(part);
        }
    }
}

/// Of an item that ends in a list or a body, up to the bracket that opens that.
fn opening_width(item: &[Piece]) -> Option<usize> {
    let opens = |piece: &Piece| match piece {
        Piece::List(list) => !list.items.is_empty(),
        _ => matches!(piece, Piece::Body([_, ..])),
    };
    let last = item.iter().rposition(|piece| !matches!(piece, Piece::Text(_)))?;
    Some(width(&item[..last]).filter(|_| opens(&item[last]))? + 1)
}
