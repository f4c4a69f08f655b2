//! Facts about the whole program that grow until nothing changes them.

use std::collections::VecDeque;
use std::hash::Hash;

use mochi_ir::{Stmt, StmtKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// What is analysed at a time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Unit {
    /// Every top-level statement but the functions.
    Main,
    /// The top-level function at this position.
    Function(usize),
}

impl Unit {
    pub(crate) fn all(main: &[Stmt]) -> Vec<Unit> {
        let functions = (0..main.len()).filter(|i| is_function(&main[*i])).map(Unit::Function);
        std::iter::once(Unit::Main).chain(functions).collect()
    }

    pub(crate) fn statements(self, main: &mut [Stmt]) -> Vec<&mut Stmt> {
        match self {
            Unit::Main => main.iter_mut().filter(|stmt| !is_function(stmt)).collect(),
            Unit::Function(position) => vec![&mut main[position]],
        }
    }
}

fn is_function(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Function(..))
}

/// A table that queues a unit again when a fact that it has read changes.
pub(crate) struct Facts<K, V> {
    entries: FxHashMap<K, Entry<V>>,
    queue: VecDeque<Unit>,
    queued: FxHashSet<Unit>,
    current: Unit,
}

struct Entry<V> {
    value: Option<V>,
    readers: Vec<Unit>,
}

impl<K: Clone + Eq + Hash, V: Clone + PartialEq> Facts<K, V> {
    pub(crate) fn new(main: &[Stmt]) -> Self {
        let units = Unit::all(main);
        Facts {
            entries: FxHashMap::default(),
            queued: units.iter().copied().collect(),
            queue: units.into(),
            current: Unit::Main,
        }
    }

    /// `Main` may hear of every function, so after its first turn it waits until they have settled.
    pub(crate) fn next_unit(&mut self) -> Option<Unit> {
        self.current = self.queue.pop_front().unwrap_or(Unit::Main);
        self.queued.take(&self.current)
    }

    pub(crate) fn read(&mut self, key: &K) -> Option<V> {
        let current = self.current;
        let entry = self.entry(key.clone());
        if entry.readers.last() != Some(&current) {
            entry.readers.push(current);
        }
        entry.value.clone()
    }

    /// Reads without depending on the fact.
    pub(crate) fn peek(&self, key: &K) -> Option<V> {
        self.entries.get(key)?.value.clone()
    }

    pub(crate) fn write(&mut self, key: K, value: V) {
        let entry = self.entry(key);
        if entry.value.as_ref() != Some(&value) {
            entry.value = Some(value);
            let readers = std::mem::take(&mut entry.readers).into_iter();
            self.queue.extend(readers.filter(|it| self.queued.insert(*it) && *it != Unit::Main));
        }
    }

    fn entry(&mut self, key: K) -> &mut Entry<V> {
        self.entries.entry(key).or_insert(Entry { value: None, readers: Vec::new() })
    }
}
