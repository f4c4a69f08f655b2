//! Spreads the independent parts of a stage over the cores. Results keep their order, so the
//! output never depends on how many cores there are. Each stage gets a stack that is deep enough.

use std::sync::LazyLock;

use rayon::iter::{IntoParallelIterator, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Enough for a stage at the parser's limit on nesting. Pages are only taken as they are used.
const STACK_BYTES: usize = 256 << 20;

/// The same for all the stages at once.
const DEEP_STACK_BYTES: usize = 1 << 30;

/// Fewer parts are done sooner than threads are started.
const MIN_PARTS: usize = 64;

/// None where the system refuses threads.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok());

/// Runs `work` on this thread, with a stack that any accepted source fits.
pub fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(DEEP_STACK_BYTES, work)
}

/// For parts of about the size of a function.
pub fn map<T: Send, U: Send>(parts: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    map_if(parts.len() >= MIN_PARTS, parts, work)
}

/// As [`map`], for each run of items between blank ones.
pub fn map_paragraphs<T: Send, U: Send>(
    items: Vec<T>,
    is_blank: impl Fn(&T) -> bool,
    work: impl Fn(Vec<T>) -> U + Sync + Send,
) -> Vec<U> {
    let (mut paragraphs, mut paragraph) = (Vec::new(), Vec::new());
    for item in items {
        if !is_blank(&item) {
            paragraph.push(item);
        } else if !paragraph.is_empty() {
            paragraphs.push(std::mem::take(&mut paragraph));
        }
    }
    paragraphs.extend((!paragraph.is_empty()).then_some(paragraph));
    map(paragraphs, work)
}

/// For a caller that knows better whether there is enough to do.
pub fn map_if<T: Send, U: Send>(
    is_large: bool,
    parts: Vec<T>,
    work: impl Fn(T) -> U + Sync + Send,
) -> Vec<U> {
    match (is_large && parts.len() > 1).then(|| POOL.as_ref()).flatten() {
        Some(pool) => pool.install(|| parts.into_par_iter().map(work).collect()),
        None => parts.into_iter().map(work).collect(),
    }
}

/// Both at once, if the program has enough parts.
pub fn join<A: Send, B: Send>(
    parts: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    match (parts >= MIN_PARTS).then(|| POOL.as_ref()).flatten() {
        Some(pool) => pool.join(first, second),
        None => (first(), second()),
    }
}

/// Frees a tree of so many parts while the caller goes on.
pub fn discard(parts: usize, tree: impl Send + 'static) {
    if let Some(pool) = (parts >= MIN_PARTS).then(|| POOL.as_ref()).flatten() {
        pool.spawn(|| drop(tree));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order() {
        for count in [0, 1, MIN_PARTS * 100] {
            let doubled = map(Vec::from_iter(0..count), |number| number * 2);
            assert_eq!(doubled, Vec::from_iter((0..count * 2).step_by(2)));
        }
    }
}
