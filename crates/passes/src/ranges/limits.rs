//! How far an int stays below the lengths of lists, which is what proves an index in range.

use mochi_ir::VarId;

/// More lists than this are seldom indexed by one variable.
const MAX_LISTS: usize = 3;

/// The value is at most the length of each list plus its number.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Limits([Option<(VarId, i32)>; MAX_LISTS]);

impl Limits {
    pub(super) fn of(list: VarId, offset: i32) -> Limits {
        Limits::default().with(list, offset)
    }

    pub(super) fn is_empty(self) -> bool {
        self == Limits::default()
    }

    pub(super) fn is_below(self, list: VarId) -> bool {
        self.offset(list).is_some_and(|offset| offset < 0)
    }

    fn offset(self, list: VarId) -> Option<i32> {
        self.0.into_iter().flatten().find(|(other, _)| *other == list).map(|(_, offset)| offset)
    }

    fn with(mut self, list: VarId, offset: i32) -> Limits {
        let offset = self.offset(list).map_or(offset, |known| known.min(offset));
        let own = self.0.iter().position(|it| it.is_some_and(|(other, _)| other == list));
        let free = || self.0.iter().position(Option::is_none);
        let place = own.or_else(free).unwrap_or(MAX_LISTS - 1);
        self.0[place] = Some((list, offset));
        self
    }

    pub(super) fn shifted(self, by: i64) -> Limits {
        let shift =
            |(list, offset): (VarId, i32)| Some((list, offset.checked_add(by.try_into().ok()?)?));
        Limits(self.0.map(|limit| shift(limit?)))
    }

    /// Where both hold.
    pub(super) fn and(self, other: Limits) -> Limits {
        other.0.into_iter().flatten().fold(self, |all, (list, offset)| all.with(list, offset))
    }

    /// Where one of them holds.
    pub(super) fn or(self, other: Limits) -> Limits {
        let weaker = |(list, offset): (VarId, i32)| Some((list, offset.max(other.offset(list)?)));
        Limits(self.0.map(|limit| weaker(limit?)))
    }
}
