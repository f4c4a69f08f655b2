//! Gives symbols names that are valid in a target and cannot collide there.

mod namer;
mod spelling;

use rustc_hash::{FxHashMap, FxHashSet};

use self::spelling::{avoiding, lower_camel};
use crate::{Export, FuncId, ParameterId, Program, RecordId, Stmt, Type, UnionId, VarId};

/// What a target forbids.
pub struct NamingRules {
    /// Keywords, and the global values that generated code relies on.
    pub is_reserved_value: fn(&str) -> bool,
    /// The further names that a top-level function which waits cannot have.
    pub is_reserved_if_async: fn(&Program, &str) -> bool,
    pub is_reserved_type: fn(&str) -> bool,
    pub is_reserved_field: fn(&str) -> bool,
    /// The same for the fields of a variant, and for variants.
    pub is_reserved_variant_field: fn(&str) -> bool,
    pub is_reserved_variant: fn(&str) -> bool,
    /// Whether `MAX_SIZE` stays as it is, or becomes `maxSize`.
    pub keeps_upper_case: bool,
    /// Whether the public name goes to a wrapper in the same scope, and so not to the export itself.
    pub is_wrapped: fn(&Program, &Export) -> bool,
}

/// Whether `name` is one of `words`, which spaces set apart.
pub fn is_among(name: &str, words: &str) -> bool {
    words.as_bytes().split(|byte| *byte == b' ').any(|word| word == name.as_bytes())
}

/// A name never hides one that is still used, so it means the same under any scoping rule.
#[derive(Default)]
pub struct Names {
    variables: FxHashMap<VarId, String>,
    functions: FxHashMap<FuncId, String>,
    types: FxHashMap<Type, String>,
    fields: FxHashMap<RecordId, Vec<String>>,
    variants: FxHashMap<UnionId, Vec<(String, Vec<String>)>>,
    all: FxHashSet<String>,
    parameters: FxHashMap<ParameterId, String>,
    exports: Vec<String>,
    state: FxHashSet<VarId>,
    receivers: FxHashSet<VarId>,
}

impl Names {
    pub fn assign(program: &Program, main: &[Stmt], rules: &NamingRules) -> Names {
        namer::assign(program, main, rules)
    }

    pub fn variable(&self, var: VarId) -> &str {
        &self.variables[&var]
    }

    /// As code reads a variable, where an agent's methods call their instance `this`.
    pub fn path(&self, var: VarId, this: &str) -> String {
        match self.variable(var) {
            _ if self.receivers.contains(&var) => this.to_owned(),
            name if self.state.contains(&var) => format!("{this}.{name}"),
            name => name.to_owned(),
        }
    }

    pub fn function(&self, id: FuncId) -> &str {
        &self.functions[&id]
    }

    /// Of a record, a union or an agent.
    pub fn of_type(&self, ty: &Type) -> &str {
        &self.types[ty]
    }

    pub fn field(&self, record: RecordId, position: usize) -> &str {
        &self.fields[&record][position]
    }

    /// In lower camel case.
    pub fn variant(&self, union: UnionId, variant: usize) -> &str {
        &self.variants[&union][variant].0
    }

    pub fn variant_field(&self, union: UnionId, variant: usize, position: usize) -> &str {
        &self.variants[&union][variant].1[position]
    }

    pub fn parameter(&self, id: ParameterId) -> &str {
        &self.parameters[&id]
    }

    /// The public name of the export at this position.
    pub fn export(&self, position: usize) -> &str {
        &self.exports[position]
    }

    /// Names that depend on nothing but each other, as the labels of a function do.
    pub fn apart<'n>(
        written: impl Iterator<Item = &'n str>,
        is_reserved: fn(&str) -> bool,
    ) -> Vec<String> {
        let mut scope = Scope::default();
        written
            .map(|name| scope.claim(&avoiding(lower_camel(name), is_reserved, "Value")))
            .collect()
    }

    /// Whether a variable, a function or a type anywhere in the program has this name.
    pub fn is_taken(&self, name: &str) -> bool {
        self.all.contains(name)
    }
}

/// The names in use, innermost last.
#[derive(Default)]
struct Scope {
    stack: Vec<String>,
    /// For each name, the last number that was tried after it.
    taken: FxHashMap<String, usize>,
}

impl Scope {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_default();
            *number += 1;
            // An underscore is not camel case, which Swift's linter asks for.
            let separator = if wanted.ends_with(|c: char| c.is_ascii_digit()) { "v" } else { "" };
            name = format!("{wanted}{separator}{number}");
        }
        self.taken.insert(name.clone(), 1);
        self.stack.push(name.clone());
        name
    }

    fn release(&mut self, depth: usize) {
        for name in self.stack.drain(depth..) {
            self.taken.remove(&name);
            // Lets the next block have `i2` again.
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            if let Some(number) = self.taken.get_mut(stem) {
                *number = (*number - 1).max(1);
            }
        }
    }
}
