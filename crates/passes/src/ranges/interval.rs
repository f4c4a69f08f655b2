//! Arithmetic on ranges.
//!
//! One bound is special. A value that starts below `COUNTER_START` and grows by at most
//! `COUNTER_STEP` at a time needs over 10^15 steps to pass `COUNTER`, which no run takes. So a
//! small step leaves that bound as it is, and nothing but a counter is ever given it.

use mochi_ir::{Arithmetic, Comparison, Range};

const COUNTER: i128 = (1 << 52) - 1;
const COUNTER_START: i128 = 1 << 50;
const COUNTER_STEP: i128 = 2;

/// No list, string or map is longer on any target that cares.
pub(super) const LENGTH: Range = Range::new(0, 1 << 32);
pub(super) const INDEX: Range = Range::new(-LENGTH.max, LENGTH.max);

const THRESHOLDS: [i128; 10] =
    [-1, 0, 1, 1 << 8, 1 << 16, 1 << 24, 1 << 32, 1 << 40, COUNTER, Range::DOUBLE_LIMIT as i128];

/// An upper bound. A lower bound is handled as the upper bound of the negated value.
fn bound(value: i128, counts: bool) -> i128 {
    match value {
        _ if value <= COUNTER_START => value,
        _ if counts && value <= COUNTER + COUNTER_STEP => COUNTER,
        _ => value.max(COUNTER + 1),
    }
}

/// The greatest values of `-x` and of `x`.
fn bounds(range: Range) -> (i128, i128) {
    (-i128::from(range.min), i128::from(range.max))
}

/// Whatever lies outside 64 bits is a fault, and so never a value.
fn from_bounds(below: i128, above: i128, signed_zero: bool) -> Range {
    let clamp = |value: i128| value.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
    let range = Range::new(clamp(-below), clamp(above));
    Range { signed_zero: signed_zero && range.contains(0), ..range }
}

pub(super) fn exactly(value: i64) -> Range {
    from_bounds(bound(-i128::from(value), false), bound(value.into(), false), false)
}

pub(super) fn join(a: Range, b: Range) -> Range {
    Range {
        min: a.min.min(b.min),
        max: a.max.max(b.max),
        signed_zero: a.signed_zero || b.signed_zero,
    }
}

/// Moves the bounds that have grown to the next threshold, so that growth soon ends.
pub(super) fn widen(old: Range, new: Range) -> Range {
    let next = |old: i128, new: i128| match new > old {
        true => THRESHOLDS.into_iter().find(|limit| *limit >= new).unwrap_or(i128::from(u64::MAX)),
        false => old,
    };
    let (old_bounds, new_bounds) = (bounds(old), bounds(new));
    from_bounds(next(old_bounds.0, new_bounds.0), next(old_bounds.1, new_bounds.1), new.signed_zero)
}

pub(super) fn negate(a: Range) -> Range {
    let (below, above) = bounds(a);
    if a.is_empty() { a } else { from_bounds(above, below, true) }
}

pub(super) fn absolute(a: Range) -> Range {
    let (below, above) = bounds(a);
    if a.is_empty() { a } else { from_bounds(0, below.max(above), a.signed_zero) }
}

/// Of the lesser of two values, or else of the greater.
pub(super) fn extreme(is_lesser: bool, a: Range, b: Range) -> Range {
    let both = join(a, b);
    match is_lesser {
        _ if a.is_empty() || b.is_empty() => Range::EMPTY,
        true => Range { max: a.max.min(b.max), ..both },
        false => Range { min: a.min.max(b.min), ..both },
    }
}

pub(super) fn arithmetic(op: Arithmetic, a: Range, b: Range) -> Range {
    if a.is_empty() || b.is_empty() {
        return Range::EMPTY;
    }
    let ((a_below, a_above), (b_below, b_above)) = (bounds(a), bounds(b));
    let sum = |x: i128, y: i128| bound(x + y, x.max(y) == COUNTER);
    let may_be_negative = |range: Range| range.min < 0 || range.signed_zero;
    let is_signed = may_be_negative(a) || may_be_negative(b);
    match op {
        Arithmetic::Add => from_bounds(
            sum(a_below, b_below),
            sum(a_above, b_above),
            a.signed_zero && b.signed_zero,
        ),
        Arithmetic::Subtract => {
            from_bounds(sum(a_below, b_above), sum(a_above, b_below), a.signed_zero)
        }
        Arithmetic::Multiply => {
            let corners =
                [a_below * b_below, -a_below * b_above, -a_above * b_below, a_above * b_above];
            let below = corners.iter().fold(i128::MIN, |most, corner| most.max(-corner));
            let above = corners.into_iter().fold(i128::MIN, i128::max);
            let has_zero = |x: Range, y: Range| x.signed_zero || (x.contains(0) && y.min < 0);
            from_bounds(bound(below, false), bound(above, false), has_zero(a, b) || has_zero(b, a))
        }
        Arithmetic::Divide => {
            let (below, above) = match b.min {
                0.. => (a_below.max(0), a_above.max(0)),
                _ => (a_below.max(a_above), a_below.max(a_above)),
            };
            let least = i128::from(b.min.max(1));
            let part = |most: i128| bound(most / least, most == COUNTER);
            from_bounds(part(below), part(above), is_signed)
        }
        Arithmetic::Remainder => {
            let divisor = b_below.max(b_above);
            let most = bound(divisor - 1, divisor == COUNTER).max(0);
            from_bounds(a_below.clamp(0, most), a_above.clamp(0, most), may_be_negative(a))
        }
        Arithmetic::Power => {
            let exponent = u32::try_from(b.max.max(0)).unwrap_or(u32::MAX);
            let most = a_below.max(a_above).max(1).checked_pow(exponent);
            let most = bound(most.unwrap_or(i128::MAX), false);
            from_bounds(if a.min < 0 { most } else { 0 }, most, is_signed)
        }
    }
}

/// What is left of `a` once it is known to compare so with `b`.
pub(super) fn refine(a: Range, comparison: Comparison, b: Range) -> Range {
    if b.is_empty() {
        return Range::EMPTY;
    }
    let ((mut below, mut above), (b_below, b_above)) = (bounds(a), bounds(b));
    let less = |most: i128| bound(most - 1, most == COUNTER);
    match comparison {
        Comparison::Less => above = above.min(less(b_above)),
        Comparison::LessOrEqual => above = above.min(b_above),
        Comparison::Greater => below = below.min(less(b_below)),
        Comparison::GreaterOrEqual => below = below.min(b_below),
        Comparison::Equal => (below, above) = (below.min(b_below), above.min(b_above)),
        Comparison::NotEqual if b.min == b.max && a.min == b.min => below = less(below),
        Comparison::NotEqual if b.min == b.max && a.max == b.max => above = less(above),
        Comparison::NotEqual => {}
    }
    if -below > above { Range::EMPTY } else { from_bounds(below, above, a.signed_zero) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [i64; 11] =
        [i64::MIN, -(1 << 52), -70_000, -3, -1, 0, 1, 2, 9, (1 << 52) - 1, i64::MAX];

    fn ranges() -> Vec<(Range, Vec<i64>)> {
        let spans =
            (0..SAMPLES.len()).flat_map(|i| (i..SAMPLES.len()).map(move |j| &SAMPLES[i..=j]));
        spans
            .map(|s| (s.iter().map(|v| exactly(*v)).fold(Range::EMPTY, join), s.to_vec()))
            .collect()
    }

    #[test]
    fn every_result_lies_in_its_range() {
        type Exact = fn(i64, i64) -> Option<i64>;
        let operations: [(Arithmetic, Exact); 6] = [
            (Arithmetic::Add, i64::checked_add),
            (Arithmetic::Subtract, i64::checked_sub),
            (Arithmetic::Multiply, i64::checked_mul),
            (Arithmetic::Divide, i64::checked_div),
            (Arithmetic::Remainder, i64::checked_rem),
            (Arithmetic::Power, |a, b| a.checked_pow(b.try_into().ok()?)),
        ];
        for (op, exact) in operations {
            for ((a, xs), (b, ys)) in
                ranges().iter().flat_map(|a| ranges().into_iter().map(move |b| (a, b)))
            {
                let range = arithmetic(op, *a, b);
                for result in xs.iter().flat_map(|x| ys.iter().filter_map(|y| exact(*x, *y))) {
                    assert!(range.contains(result), "{op:?} of {a:?} and {b:?} gave {result}");
                }
            }
        }
    }

    #[test]
    fn only_small_steps_keep_a_counter_bounded() {
        let counter = widen(Range::new(0, 1 << 40), Range::new(0, (1 << 40) + 1));
        assert_eq!(arithmetic(Arithmetic::Add, counter, exactly(1)).max, counter.max);
        assert!(arithmetic(Arithmetic::Add, counter, exactly(3)).max > counter.max);
        let as_large = exactly(counter.max);
        assert!(arithmetic(Arithmetic::Add, as_large, exactly(1)).max > as_large.max);
    }
}
