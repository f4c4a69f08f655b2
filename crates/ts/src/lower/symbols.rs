//! Which module declares what, and how another names it.

use heck::{ToLowerCamelCase, ToUpperCamelCase};
use mochi_ir::{FuncId, Program, Stmt, StmtKind, Type, VarId};
use rustc_hash::FxHashMap;

use super::Lowering;

/// Something that a file declares at its top level.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Symbol {
    Type(Type),
    /// An agent's type, as a value.
    Class(Type),
    Function(FuncId),
    Variable(VarId),
    /// Only its own module may assign to a variable, so the others call this.
    Setter(VarId),
}

impl Symbol {
    pub(super) fn declared_by(stmt: &Stmt) -> Option<Symbol> {
        match &stmt.kind {
            StmtKind::Type(ty) => Some(Symbol::Type(ty.clone())),
            StmtKind::Function(id, _) => Some(Symbol::Function(*id)),
            StmtKind::Let(var, _) => Some(Symbol::Variable(*var)),
            _ => None,
        }
    }
}

pub(super) struct Layout<'a> {
    pub(super) paths: &'a [String],
    owners: FxHashMap<Symbol, usize>,
    /// By file.
    pub(super) declared: Vec<Vec<Symbol>>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(program: &Program, blocks: &[&[Stmt]], paths: &'a [String]) -> Self {
        let symbols = |block: &&[Stmt]| {
            let is_member =
                |it: &Symbol| matches!(it, Symbol::Function(id) if program.role(*id).is_some());
            block.iter().filter_map(Symbol::declared_by).filter(|it| !is_member(it)).collect()
        };
        let declared: Vec<Vec<Symbol>> = blocks.iter().map(symbols).collect();
        let owners = declared
            .iter()
            .zip(0..)
            .flat_map(|(own, file)| own.iter().map(move |it| (it.clone(), file)));
        Layout { paths, owners: owners.collect(), declared }
    }

    pub(super) fn owner(&self, symbol: &Symbol) -> Option<usize> {
        match symbol {
            Symbol::Setter(var) => self.owner(&Symbol::Variable(*var)),
            Symbol::Class(ty) => self.owner(&Symbol::Type(ty.clone())),
            _ => self.owners.get(symbol).copied(),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn is_entry(&self) -> bool {
        self.file + 1 == self.layout.paths.len()
    }

    /// Whether this is a library's `index.ts`, which has public twins of the other modules' names.
    pub(super) fn is_index(&self) -> bool {
        self.is_entry() && self.program.is_library()
    }

    pub(super) fn is_foreign(&self, symbol: &Symbol) -> bool {
        self.layout.owner(symbol).is_some_and(|owner| owner != self.file)
    }

    /// How this module writes the name of a variable, a function or a type.
    pub(super) fn mention(&mut self, symbol: Symbol) -> String {
        let (name, owner) = (self.name_of(&symbol), self.layout.owner(&symbol));
        let Some(owner) = owner.filter(|_| self.current.as_ref() != Some(&symbol)) else {
            return name;
        };
        self.used.insert(symbol);
        if self.is_index() && owner != self.file {
            format!("{}.{name}", self.namespace(owner))
        } else {
            name
        }
    }

    pub(super) fn name_of(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Type(ty) | Symbol::Class(ty) => self.names.of_type(ty).to_owned(),
            Symbol::Function(id) => self.names.function(*id).to_owned(),
            Symbol::Variable(var) => self.names.path(*var, "this"),
            Symbol::Setter(var) => {
                let name = self.names.variable(*var);
                let plain = format!("set{}", name.to_upper_camel_case());
                let is_safe = name == name.to_lower_camel_case()
                    && self.free_name(&plain) == plain
                    && !plain.contains("Type");
                if is_safe { plain } else { format!("set${name}") }
            }
        }
    }

    /// `Names` gives nothing a `$`.
    pub(super) fn namespace(&self, file: usize) -> String {
        let words = |path: &String| {
            let name = path
                .trim_end_matches(".ts")
                .replace(|c: char| !c.is_ascii_alphanumeric(), " ")
                .to_lower_camel_case();
            format!("{}Module", name.trim_start_matches(|c: char| c.is_ascii_digit()))
        };
        let name = words(&self.layout.paths[file]);
        let is_shared = self.layout.paths[..file].iter().any(|other| words(other) == name);
        if is_shared || self.names.is_taken(&name) || self.imports.is_exported(&name) {
            format!("{name}${file}")
        } else {
            name
        }
    }
}
