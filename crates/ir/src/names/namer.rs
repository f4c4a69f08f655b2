//! Walks a program, and claims a name for each symbol in its scope.

use super::spelling::{avoiding, lower_camel, upper_camel};
use super::{Names, NamingRules, Scope};
use crate::{
    Cause, Exported, Expr, ExprKind, Field, Foreign, Interruption, Node, Program, Stmt, StmtKind,
    Type, VarId, split_files,
};

pub(super) fn assign(program: &Program, main: &[Stmt], rules: &NamingRules) -> Names {
    let mut namer = Namer { program, rules, names: Names::default(), scope: Scope::default() };
    namer.module(main);
    namer.names
}

struct Namer<'a> {
    program: &'a Program,
    rules: &'a NamingRules,
    names: Names,
    scope: Scope,
}

impl Namer<'_> {
    fn module(&mut self, main: &[Stmt]) {
        self.declare_exports();
        // The root package's files are last, and have the first pick.
        let files = split_files(main);
        for (position, file) in files.iter().enumerate().rev() {
            let path = self.program.files.get(position).map_or(&[][..], |file| &file.path);
            self.declare_file(file, path.iter().rev().nth(1).map(String::as_str));
        }
        self.name_generics();
        self.name_members(main);
        for stmt in main {
            self.top_level(stmt);
        }
    }

    /// Public names come first, so that nothing inside a library can change them.
    fn declare_exports(&mut self) {
        for export in &self.program.exports {
            let name = match &export.item {
                // The host gets another class than the library itself uses.
                Exported::Type(ty @ Type::Agent(_)) => {
                    let name = self.claim_type(&export.name);
                    let own = match (self.rules.is_wrapped)(self.program, export) {
                        true => self.claim(&format!("{name}Implementation")),
                        false => name.clone(),
                    };
                    self.names.types.insert(ty.clone(), own);
                    name
                }
                Exported::Function { id, .. } if self.program.role(*id).is_some() => String::new(),
                Exported::Type(ty) => {
                    self.declare_type(ty, None);
                    self.names.types[ty].clone()
                }
                Exported::Alias { .. } => self.claim_type(&export.name),
                Exported::Function { .. } => self.claim_value(&export.name, "Function"),
                Exported::Variable(_) => self.claim_value(&export.name, "Value"),
            };
            self.names.exports.push(name);
        }
        self.program.public_types().iter().for_each(|ty| self.declare_type(ty, None));
        self.program.visible_types().iter().for_each(|ty| self.declare_type(ty, None));
        for owner in self.program.foreign.iter().filter_map(Foreign::swift_owner) {
            if !self.names.is_taken(owner) {
                self.claim(owner);
            }
        }
        for (export, name) in self.program.exports.iter().zip(self.names.exports.clone()) {
            if name.is_empty() || matches!(export.item, Exported::Type(_)) {
                continue;
            }
            let is_wrapped = (self.rules.is_wrapped)(self.program, export);
            let name = if is_wrapped { self.claim(&format!("{name}Implementation")) } else { name };
            match export.item {
                Exported::Function { id, .. } => drop(self.names.functions.insert(id, name)),
                Exported::Variable(var) => drop(self.names.variables.insert(var, name)),
                _ => {}
            }
        }
    }

    fn declare_file(&mut self, file: &[Stmt], package: Option<&str>) {
        for stmt in file {
            if let StmtKind::Type(ty) = &stmt.kind {
                self.declare_type(ty, package);
            }
        }
        for stmt in file {
            match stmt.kind {
                StmtKind::Function(id, _)
                    if !self.names.functions.contains_key(&id)
                        && self.program.role(id).is_none() =>
                {
                    let mut name =
                        self.unless_taken(&self.program.functions[id].name, lower_camel, package);
                    if self.program.has(Cause::Function(id), Interruption::Wait)
                        && (self.rules.is_reserved_if_async)(self.program, &lower_camel(&name))
                    {
                        name += "_async";
                    }
                    let name = self.claim_value(&name, "Function");
                    self.names.functions.insert(id, name);
                }
                _ => {}
            }
        }
        for var in file
            .iter()
            .filter(|stmt| matches!(stmt.kind, StmtKind::Let(..)))
            .flat_map(Stmt::declared)
        {
            if !self.names.variables.contains_key(&var) {
                let name =
                    self.unless_taken(&self.program.variables[var].name, lower_camel, package);
                let name = self.claim_value(&name, "Value");
                self.names.variables.insert(var, name);
            }
        }
    }

    /// What a host sees of an agent depends on nothing else. Inside, a member hides no top-level name
    /// that the agent uses, as in Swift it would.
    fn name_members(&mut self, main: &[Stmt]) {
        let program = self.program;
        for (id, agent) in program.types.agents.iter() {
            let (ty, mut shown) = (Type::Agent(id), Scope::default());
            for (position, function) in program.exported_members(&ty) {
                self.names.exports[position] =
                    self.claim_member(&program.functions[function].name, &mut shown);
            }
            let is_member = |stmt: &&Stmt| matches!(stmt.kind, StmtKind::Function(it, _) if program.is_member_of(it, &ty));
            let mut scope = Scope::default();
            main.iter()
                .filter(is_member)
                .for_each(|stmt| self.reserve_outer_names(stmt, &mut scope));
            for &var in &agent.state {
                let name = self.claim_member(&program.variables[var].name, &mut scope);
                self.names.variables.insert(var, name);
                self.names.state.insert(var);
            }
            for (function, _) in
                main.iter().filter(is_member).filter_map(|it| Node::Stmt(it).function())
            {
                let name = self.claim_member(&program.functions[function].name, &mut scope);
                self.names.functions.insert(function, name);
                self.names.receivers.extend(program.receiver(function));
            }
        }
    }

    fn claim_member(&mut self, written: &str, scope: &mut Scope) -> String {
        let name =
            scope.claim(&avoiding(lower_camel(written), self.rules.is_reserved_field, "Value"));
        self.names.all.insert(name.clone());
        name
    }

    /// `money.add` is better called `moneyAdd` than `add2`.
    fn unless_taken(&self, name: &str, cased: fn(&str) -> String, package: Option<&str>) -> String {
        match package.filter(|_| self.names.is_taken(&cased(name))) {
            Some(package) => format!("{package}_{name}"),
            None => name.to_owned(),
        }
    }

    /// An instance goes by the names of its definition, and a type parameter hides no type.
    fn name_generics(&mut self) {
        let (types, names) = (&self.program.types, &mut self.names);
        for ty in types.records.ids().map(Type::Record).chain(types.unions.ids().map(Type::Union)) {
            let definition = types.definition(&ty).0;
            let Some(name) = names.types.get(&definition).cloned() else { continue };
            match (&ty, definition) {
                (Type::Record(id), Type::Record(of)) => {
                    drop(names.fields.insert(*id, names.fields[&of].clone()))
                }
                (Type::Union(id), Type::Union(of)) => {
                    drop(names.variants.insert(*id, names.variants[&of].clone()))
                }
                _ => {}
            }
            names.types.insert(ty, name);
        }
        for (id, parameter) in types.parameters.iter() {
            let mut name =
                avoiding(upper_camel(&parameter.name), self.rules.is_reserved_type, "Parameter");
            while self.scope.taken.contains_key(&name) {
                name += "Parameter";
            }
            names.all.insert(name.clone());
            names.parameters.insert(id, name);
        }
    }

    /// Inside one top-level statement, only the outer names that it uses are off limits.
    fn top_level(&mut self, stmt: &Stmt) {
        let mut scope = Scope::default();
        self.reserve_outer_names(stmt, &mut scope);
        self.scope = scope;
        self.inside(stmt);
    }

    fn reserve_outer_names(&self, stmt: &Stmt, scope: &mut Scope) {
        stmt.walk(&mut |node| {
            let outer = match (node.stmt_kind(), node.expr_kind()) {
                (Some(StmtKind::Initialise(var)), _) | (_, Some(ExprKind::Var(var))) => {
                    self.names.variables.get(var).filter(|_| !self.names.state.contains(var))
                }
                (_, Some(ExprKind::Call(id, _) | ExprKind::Function(id))) => {
                    self.names.functions.get(id).filter(|_| self.program.role(*id).is_none())
                }
                _ => None,
            };
            if let Some(name) = outer.filter(|name| !scope.taken.contains_key(*name)) {
                scope.claim(name);
            }
            true
        });
    }

    fn declare_type(&mut self, ty: &Type, package: Option<&str>) {
        if self.names.types.contains_key(ty) {
            return;
        }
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
            Type::Agent(id) => &types.agents[*id].name,
            _ => return,
        };
        let is_instance = types.generic(ty).is_some_and(|generic| generic.template != *ty);
        let name = if is_instance { &types.phrase(ty) } else { name };
        let name = self.claim_type(&self.unless_taken(name, upper_camel, package));
        self.names.types.insert(ty.clone(), name);
    }

    fn claim_type(&mut self, written: &str) -> String {
        self.claim(&avoiding(upper_camel(written), self.rules.is_reserved_type, "Value"))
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
        stmt.each_expr(|expr| self.lambdas(expr));
        match &stmt.kind {
            StmtKind::Function(id, body) => self.block(&self.program.functions[*id].params, body),
            StmtKind::ForRange { var, body, .. } | StmtKind::ForEach { var, body, .. } => {
                self.block(&[*var], body);
            }
            StmtKind::Try { body, error, handler } => {
                self.block(&[], body);
                self.block(&[*error], handler);
            }
            StmtKind::Switch { cases, default, .. } => {
                cases.iter().for_each(|case| self.block(case.test.bindings(), &case.body));
                default.iter().for_each(|body| self.block(&[], body));
            }
            _ => stmt.each_block(|body| self.block(&[], body)),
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
    Names::apart(fields.iter().map(|field| field.name.as_str()), is_reserved)
}
