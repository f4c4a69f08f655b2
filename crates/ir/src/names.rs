//! Gives symbols names that are valid in a target and cannot collide there.

use std::collections::{HashMap, HashSet};

use heck::{ToLowerCamelCase, ToUpperCamelCase};

use crate::{Expr, ExprKind, FuncId, Node, Program, Stmt, StmtKind, Type, UnionId, VarId};
use crate::{Field, RecordId};

/// What a target forbids.
pub struct NamingRules {
    /// Keywords, and the global values that generated code relies on.
    pub is_reserved_value: fn(&str) -> bool,
    pub is_reserved_type: fn(&str) -> bool,
    pub is_reserved_field: fn(&str) -> bool,
    /// The same for the fields of a variant, and for variants.
    pub is_reserved_variant_field: fn(&str) -> bool,
    pub is_reserved_variant: fn(&str) -> bool,
    /// Whether `MAX_SIZE` stays as it is, or becomes `maxSize`.
    pub keeps_upper_case: bool,
}

/// A name never hides one that is still used, so it means the same under any scoping rule.
#[derive(Default)]
pub struct Names {
    variables: HashMap<VarId, String>,
    functions: HashMap<FuncId, String>,
    types: HashMap<Type, String>,
    fields: HashMap<RecordId, Vec<String>>,
    variants: HashMap<UnionId, Vec<(String, Vec<String>)>>,
    all: HashSet<String>,
}

impl Names {
    pub fn assign(program: &Program, main: &[Stmt], rules: &NamingRules) -> Names {
        let mut namer = Namer { program, rules, names: Names::default(), scope: Scope::default() };
        namer.module(main);
        namer.names
    }

    pub fn variable(&self, var: VarId) -> &str {
        &self.variables[&var]
    }

    pub fn function(&self, id: FuncId) -> &str {
        &self.functions[&id]
    }

    /// Of a record or a union.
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
    taken: HashMap<String, usize>,
}

impl Scope {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(wanted.to_owned()).or_default();
            *number += 1;
            let separator = if wanted.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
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

struct Namer<'a> {
    program: &'a Program,
    rules: &'a NamingRules,
    names: Names,
    scope: Scope,
}

impl Namer<'_> {
    fn module(&mut self, main: &[Stmt]) {
        for stmt in main {
            if let StmtKind::Type(ty) = &stmt.kind {
                self.declare_type(ty);
            }
        }
        self.declare_functions(main);
        for stmt in main {
            if let StmtKind::Let(var, _) = stmt.kind {
                self.declare(var);
            }
        }
        for stmt in main {
            self.top_level(stmt);
        }
    }

    /// Inside one top-level statement, only the outer names that it uses are off limits.
    fn top_level(&mut self, stmt: &Stmt) {
        let mut scope = Scope::default();
        stmt.walk(&mut |node| {
            let outer = match (node.stmt_kind(), node.expr_kind()) {
                (_, Some(ExprKind::Var(var))) => self.names.variables.get(var),
                (_, Some(ExprKind::Call(id, _) | ExprKind::Function(id))) => {
                    self.names.functions.get(id)
                }
                _ => None,
            };
            if let Some(name) = outer.filter(|name| !scope.taken.contains_key(*name)) {
                scope.claim(name);
            }
            true
        });
        self.scope = scope;
        self.inside(stmt);
    }

    fn declare_type(&mut self, ty: &Type) {
        let types = &self.program.types;
        let name = match ty {
            Type::Record(id) => {
                let record = &types.records[*id];
                let fields = field_names(&record.fields, self.rules.is_reserved_field);
                self.names.fields.insert(*id, fields);
                &record.name
            }
            Type::Union(id) => {
                let mut scope = Scope::default();
                let variants = types.unions[*id].variants.iter().map(|variant| {
                    let name = lower_camel(&variant.name);
                    let name = avoiding(name, self.rules.is_reserved_variant, "Case");
                    let is_reserved = self.rules.is_reserved_variant_field;
                    (scope.claim(&name), field_names(&variant.fields, is_reserved))
                });
                self.names.variants.insert(*id, variants.collect());
                &types.unions[*id].name
            }
            _ => return,
        };
        let name = self.claim(&avoiding(upper_camel(name), self.rules.is_reserved_type, "Value"));
        self.names.types.insert(ty.clone(), name);
    }

    fn claim(&mut self, wanted: &str) -> String {
        let name = self.scope.claim(wanted);
        self.names.all.insert(name.clone());
        name
    }

    fn claim_value(&mut self, written: &str, suffix: &str) -> String {
        let is_upper_case = written.starts_with(|c: char| c.is_ascii_uppercase())
            && written.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_');
        let name = if is_upper_case && self.rules.keeps_upper_case {
            written.to_owned()
        } else {
            lower_camel(written)
        };
        self.claim(&avoiding(name, self.rules.is_reserved_value, suffix))
    }

    fn declare(&mut self, var: VarId) {
        let name = self.claim_value(&self.program.variables[var].name, "Value");
        self.names.variables.insert(var, name);
    }

    fn declare_functions(&mut self, block: &[Stmt]) {
        for stmt in block {
            if let StmtKind::Function(id, _) = stmt.kind {
                let name = self.claim_value(&self.program.functions[id].name, "Function");
                self.names.functions.insert(id, name);
            }
        }
    }

    fn block(&mut self, variables: &[VarId], block: &[Stmt]) {
        let depth = self.scope.stack.len();
        variables.iter().for_each(|var| self.declare(*var));
        self.declare_functions(block);
        for stmt in block {
            if let StmtKind::Let(var, _) = stmt.kind {
                self.declare(var);
            }
            self.inside(stmt);
        }
        self.scope.release(depth);
    }

    /// Names what is declared in a statement's own blocks and lambdas.
    fn inside(&mut self, stmt: &Stmt) {
        stmt.exprs().into_iter().for_each(|expr| self.lambdas(expr));
        match &stmt.kind {
            StmtKind::Function(id, body) => self.block(&self.program.functions[*id].params, body),
            StmtKind::ForRange { var, body, .. } | StmtKind::ForEach { var, body, .. } => {
                self.block(&[*var], body);
            }
            StmtKind::Switch { cases, default, .. } => {
                cases.iter().for_each(|case| self.block(case.test.bindings(), &case.body));
                default.iter().for_each(|body| self.block(&[], body));
            }
            _ => stmt.blocks().into_iter().for_each(|body| self.block(&[], body)),
        }
    }

    fn lambdas(&mut self, expr: &Expr) {
        expr.walk(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Lambda(id, body), .. }) => {
                self.block(&self.program.functions[*id].params, body);
                false
            }
            _ => true,
        });
    }
}

fn field_names(fields: &[Field], is_reserved: fn(&str) -> bool) -> Vec<String> {
    let mut scope = Scope::default();
    let name = |field: &Field| avoiding(lower_camel(&field.name), is_reserved, "Value");
    fields.iter().map(|field| scope.claim(&name(field))).collect()
}

fn avoiding(name: String, is_reserved: fn(&str) -> bool, suffix: &str) -> String {
    if is_reserved(&name) { name + suffix } else { name }
}

/// Keeps the letters that every target takes in a name, and spells out the others.
fn portable(name: &str) -> String {
    let mut result = String::new();
    for c in name.chars() {
        let is_common_letter = matches!(c, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'А'..='я' | 'À'..='ÿ'
            | 'ぁ'..='ん' | 'ァ'..='ン' | '一'..='龥' | '가'..='힣');
        if c.is_ascii() || (is_common_letter && c.is_alphabetic()) {
            result.push(c);
        } else {
            result += &format!("_u{:x}_", u32::from(c));
        }
    }
    result
}

fn lower_camel(name: &str) -> String {
    let name = portable(name);
    let is_camel =
        name.starts_with(|c: char| c.is_lowercase()) && name.chars().all(|c| c.is_alphanumeric());
    starting_with_letter(if is_camel { name } else { name.to_lower_camel_case() }, "value")
}

fn upper_camel(name: &str) -> String {
    let name = portable(name);
    let is_camel =
        name.starts_with(|c: char| c.is_uppercase()) && name.chars().all(|c| c.is_alphanumeric());
    starting_with_letter(if is_camel { name } else { name.to_upper_camel_case() }, "Value")
}

fn starting_with_letter(name: String, prefix: &str) -> String {
    if name.starts_with(char::is_alphabetic) { name } else { format!("{prefix}{name}") }
}
