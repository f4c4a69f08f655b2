/// The values that an `Int` can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub min: i64,
    pub max: i64,
    /// Computed in doubles, a zero may come out as `-0`, as `-4 % 2` does.
    pub signed_zero: bool,
}

impl Range {
    /// A double holds every integer up to this one exactly.
    pub const DOUBLE_LIMIT: i64 = (1 << 53) - 1;

    pub const FULL: Range = Range { min: i64::MIN, max: i64::MAX, signed_zero: true };
    /// Of code that never runs.
    pub const EMPTY: Range = Range { min: i64::MAX, max: i64::MIN, signed_zero: false };

    pub const fn new(min: i64, max: i64) -> Range {
        Range { min, max, signed_zero: false }
    }

    pub fn is_empty(self) -> bool {
        self.min > self.max
    }

    pub fn contains(self, value: i64) -> bool {
        self.min <= value && value <= self.max
    }

    pub fn is_non_negative(self) -> bool {
        self.min >= 0
    }

    pub fn fits_double(self) -> bool {
        self.min >= -Self::DOUBLE_LIMIT && self.max <= Self::DOUBLE_LIMIT
    }
}
