//! What a name means at a place.

use std::ops::Range;
use std::rc::Rc;

use mochi_ir::{Expr, FuncId, VarId};
use rustc_hash::FxHashMap;

use crate::packages::Packages;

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

/// Each name's entries are sorted by depth, then by offset.
type Table = FxHashMap<String, Vec<Entry>>;

pub(crate) struct Scopes {
    packages: Rc<Packages>,
    /// By package.
    top_level: Vec<Table>,
    locals: Table,
    /// The names declared in each open scope but the outermost.
    open: Vec<Vec<String>>,
    /// Depths that are open and out of sight, as a caller's are from a default argument.
    pub(crate) hidden: Vec<Range<usize>>,
}

impl Scopes {
    pub(crate) fn new(packages: Rc<Packages>) -> Scopes {
        let top_level = std::iter::repeat_with(Table::default).take(packages.count()).collect();
        Scopes {
            packages,
            top_level,
            locals: Table::default(),
            open: Vec::new(),
            hidden: Vec::new(),
        }
    }

    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn is_top_level(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub(crate) fn leave(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub(crate) fn declare(&mut self, name: &str, symbol: Symbol, from: u32) {
        let depth = self.open.len();
        let table = match self.open.last_mut() {
            Some(names) => {
                names.push(name.to_owned());
                &mut self.locals
            }
            None => &mut self.top_level[self.packages.at(from)],
        };
        let entries = table.entry(name.to_owned()).or_default();
        let position = entries.partition_point(|entry| (entry.depth, entry.from) <= (depth, from));
        entries.insert(position, Entry { symbol, depth, from });
    }

    /// Every meaning of `name` at an offset, best first: inner scopes before outer ones, and in
    /// one scope the latest declaration before the offset, then the earliest after it.
    pub(crate) fn meanings(&self, name: &str, at: u32) -> impl Iterator<Item = &Symbol> {
        let top_level = self
            .packages
            .resolve(name, at)
            .and_then(|(package, name)| self.top_level[package].get(name));
        let from_top_level = if name.contains('.') { u32::MAX } else { at };
        let is_in_sight =
            |entry: &&Entry| !self.hidden.iter().any(|depths| depths.contains(&entry.depth));
        let locals = best_first(self.locals.get(name), at).filter(is_in_sight);
        locals.chain(best_first(top_level, from_top_level)).map(|entry| &entry.symbol)
    }

    pub(crate) fn names(&self, at: u32) -> impl Iterator<Item = &str> {
        let all = self.locals.iter().chain(&self.top_level[self.packages.at(at)]);
        all.filter(|(_, entries)| !entries.is_empty()).map(|(name, _)| name.as_str())
    }

    pub(crate) fn is_declared_in(&self, package: usize, name: &str) -> bool {
        self.top_level[package].contains_key(name)
    }
}

fn best_first(entries: Option<&Vec<Entry>>, at: u32) -> impl Iterator<Item = &Entry> {
    let mut rest = entries.map_or(&[][..], Vec::as_slice);
    let scopes = std::iter::from_fn(move || {
        let depth = rest.last()?.depth;
        let (outer, scope) = rest.split_at(rest.partition_point(|entry| entry.depth < depth));
        rest = outer;
        Some(scope.split_at(scope.partition_point(|entry| entry.from <= at)))
    });
    scopes.flat_map(|(before, after)| before.iter().rev().chain(after))
}
