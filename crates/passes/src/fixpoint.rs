//! Facts about the whole program that grow until nothing changes them.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::hash::Hash;

use mochi_ir::{Stmt, StmtKind};

/// What is analysed at a time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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
    values: HashMap<K, V>,
    readers: HashMap<K, BTreeSet<Unit>>,
    queue: VecDeque<Unit>,
    queued: BTreeSet<Unit>,
    current: Unit,
}

impl<K: Clone + Eq + Hash, V: Clone + PartialEq> Facts<K, V> {
    pub(crate) fn new(main: &[Stmt]) -> Self {
        let units = Unit::all(main);
        Facts {
            values: HashMap::new(),
            readers: HashMap::new(),
            queued: units.iter().copied().collect(),
            queue: units.into(),
            current: Unit::Main,
        }
    }

    pub(crate) fn next_unit(&mut self) -> Option<Unit> {
        self.current = self.queue.pop_front()?;
        self.queued.remove(&self.current);
        Some(self.current)
    }

    pub(crate) fn read(&mut self, key: &K) -> Option<V> {
        self.readers.entry(key.clone()).or_default().insert(self.current);
        self.peek(key)
    }

    /// Reads without depending on the fact.
    pub(crate) fn peek(&self, key: &K) -> Option<V> {
        self.values.get(key).cloned()
    }

    pub(crate) fn write(&mut self, key: K, value: V) {
        if self.values.get(&key) != Some(&value) {
            let readers = self.readers.remove(&key).unwrap_or_default();
            self.queue.extend(readers.into_iter().filter(|unit| self.queued.insert(*unit)));
            self.values.insert(key, value);
        }
    }
}
