//! What a name means at a place.

use std::collections::HashMap;

use mochi_ir::{Expr, FuncId, VarId};

#[derive(Clone)]
pub(crate) enum Symbol {
    Variable(VarId),
    Function(FuncId),
    /// A method named bare inside another, with the record that it is called on.
    Method(FuncId, VarId),
    /// A name for an expression, such as a field named bare in a method.
    Alias(Expr),
}

struct Entry {
    symbol: Symbol,
    depth: usize,
    /// The offset in the source from which it hides earlier declarations of its scope.
    from: u32,
}

#[derive(Default)]
pub(crate) struct Scopes {
    /// Sorted by depth, then by offset.
    entries: HashMap<String, Vec<Entry>>,
    /// The names declared in each open scope but the outermost.
    open: Vec<Vec<String>>,
}

impl Scopes {
    pub(crate) fn is_top_level(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub(crate) fn leave(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.entries.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub(crate) fn declare(&mut self, name: &str, symbol: Symbol, from: u32) {
        let depth = self.open.len();
        let entries = self.entries.entry(name.to_owned()).or_default();
        let position = entries.partition_point(|entry| (entry.depth, entry.from) <= (depth, from));
        entries.insert(position, Entry { symbol, depth, from });
        if let Some(names) = self.open.last_mut() {
            names.push(name.to_owned());
        }
    }

    /// Every meaning of `name` at an offset, best first: inner scopes before outer ones, and in
    /// one scope the latest declaration before the offset, then the earliest after it.
    pub(crate) fn meanings(&self, name: &str, at: u32) -> impl Iterator<Item = &Symbol> {
        let mut rest = self.entries.get(name).map_or(&[][..], Vec::as_slice);
        let scopes = std::iter::from_fn(move || {
            let depth = rest.last()?.depth;
            let (outer, scope) = rest.split_at(rest.partition_point(|entry| entry.depth < depth));
            rest = outer;
            Some(scope.split_at(scope.partition_point(|entry| entry.from <= at)))
        });
        scopes.flat_map(|(before, after)| before.iter().rev().chain(after)).map(|e| &e.symbol)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let visible = self.entries.iter().filter(|(_, entries)| !entries.is_empty());
        visible.map(|(name, _)| name.as_str())
    }
}
