//! `extern`, and imports from other languages.

mod math;

use std::collections::{BTreeMap, HashMap, HashSet};

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    Block, Builtin, Expr, ExprKind, Foreign, ForeignModule, FuncId, Handle, Stmt, Type, walk_block,
};
use mochi_syntax::ast::{self, ExternKind};

use self::math::Dialect;
pub(crate) use self::math::{AS_INT, NATIVE};
use crate::scope::Symbol;
use crate::{Checker, File};

/// All that a package imports under one name.
#[derive(Clone, Default)]
struct Module {
    math: Option<Dialect>,
    typescript: Option<ForeignModule>,
    swift: Option<ForeignModule>,
}

#[derive(Default)]
pub(crate) struct Externs {
    /// By package and alias.
    modules: HashMap<(usize, String), Module>,
    /// By package, the functions of `math` whose `extern` says whether they give an int.
    gives_int: HashMap<(usize, String), bool>,
    declared: BTreeMap<FuncId, Foreign>,
}

/// A scope takes a name with a dot for one of another package.
fn symbol_name(dotted: &str) -> String {
    dotted.replace('.', " ")
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_externs(&mut self, files: &[File<'ast>]) {
        let statements = || files.iter().flat_map(|file| &file.syntax.statements);
        for stmt in statements() {
            if let ast::StmtKind::ForeignImport(import) = &stmt.kind {
                self.foreign_import(import, stmt.span);
            }
        }
        for stmt in statements() {
            if let ast::StmtKind::Extern(declaration) = &stmt.kind {
                self.external(declaration, stmt.span);
            }
        }
    }

    fn refuse_extern(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.report(Code::InvalidExtern, span, message, hint);
    }

    fn foreign_import(&mut self, import: &ast::ForeignImport, span: Span) {
        let (language, path) = (import.language.text.as_str(), import.path.text.as_str());
        let alias = import
            .alias
            .as_ref()
            .map_or_else(|| import.default_alias().to_owned(), |it| it.text.clone());
        let key = (self.packages.at(span.start), alias);
        let mut module = self.externs.modules.get(&key).cloned().unwrap_or_default();
        let served = import.file_name().map_or_else(
            || ForeignModule::Package(import.package().0.to_owned()),
            |it| ForeignModule::File(it.to_owned()),
        );
        let is_same = match (language, Dialect::of(language, path)) {
            (_, Some(dialect)) => *module.math.get_or_insert(dialect) == dialect,
            ("ts" | "typescript", _) => *module.typescript.get_or_insert(served.clone()) == served,
            ("swift", _) => *module.swift.get_or_insert(served.clone()) == served,
            _ => {
                let message = format!("no target can serve `import {language} {path:?}`");
                let hint = "bind it with `import ts` and `import swift`; of Go and Python, only \"math\" is built in";
                self.refuse_extern(span, message, hint);
                true
            }
        };
        if !is_same
            || (module.math.is_some() && (module.typescript.is_some() || module.swift.is_some()))
        {
            let message = format!("another import is already called `{}`", key.1);
            self.report(Code::Duplicate, span, message, "give one another name with `as`");
        } else if import.is_auto
            && module.math.is_none()
            && matches!(language, "ts" | "typescript" | "swift")
        {
            self.refuse_extern(
                span,
                "`auto` cannot tell the types of this module",
                "declare what you use with `extern`",
            );
        }
        self.externs.modules.insert(key, module);
    }

    pub(crate) fn is_foreign_module(&self, alias: &str, at: Span) -> bool {
        !self.externs.modules.is_empty()
            && self.externs.modules.contains_key(&(self.packages.at(at.start), alias.to_owned()))
    }

    fn module_of<'n>(&self, dotted: &'n ast::Name) -> Option<(&Module, &'n str, &'n str)> {
        let (alias, member) = dotted.text.split_once('.')?;
        let module =
            self.externs.modules.get(&(self.packages.at(dotted.span.start), alias.to_owned()))?;
        Some((module, alias, member))
    }

    fn external(&mut self, declaration: &'ast ast::Extern, span: Span) {
        let name = &declaration.name;
        if declaration.kind == ExternKind::Type {
            return drop(self.not_built("`extern type` and `extern object`", span));
        }
        let Some((module, alias, member)) = self.module_of(name) else {
            let message = format!("`{}` is not in a module that this package imports", name.text);
            let hint = "name it as in `clock.now`, after `import ts \"./clock.ts\" as clock`";
            return self.refuse_extern(name.span, message, hint);
        };
        if let Some(dialect) = module.math {
            return self.math_extern(dialect, member, declaration);
        }
        let is_value = matches!(declaration.kind, ExternKind::Variable { .. });
        let (typescript, swift) = (module.typescript.clone(), module.swift.clone());
        let foreign = Foreign {
            alias: alias.to_owned(),
            member: member.to_owned(),
            is_value,
            typescript,
            swift,
            span,
        };
        let id = match &declaration.kind {
            ExternKind::Function(signature) => self.foreign_header(signature, name.span),
            ExternKind::Variable { ty, .. } => {
                let ty = self.value_type(ty);
                self.program.function("", Vec::new(), ty, name.span)
            }
            ExternKind::Type => return,
        };
        self.program.functions[id].name = symbol_name(&name.text);
        self.note_function(name.span, id);
        self.require_foreign_signature(id, span);
        let symbol = if is_value {
            Symbol::Alias(self.program.call(id, Vec::new(), span))
        } else {
            Symbol::Function(id)
        };
        if self.scopes.meanings(&symbol_name(&name.text), span.start).next().is_some() {
            self.duplicate("extern", name);
        }
        self.scopes.declare(&symbol_name(&name.text), symbol, span.start);
        self.externs.declared.insert(id, foreign);
    }

    fn foreign_header(&mut self, signature: &'ast ast::Function, span: Span) -> FuncId {
        let untyped =
            signature.params.iter().find(|param| param.ty.is_none()).map(|param| &param.name);
        if let Some(name) = untyped.or(signature.type_params.first()) {
            self.refuse_extern(
                name.span,
                "an `extern` needs a fixed type here",
                "write the type that it has",
            );
        }
        self.header(signature, None, &Type::Unknown, span)
    }

    /// Its parameters' types, and that of its result or of what its future gives.
    fn crossing_types(&self, id: FuncId) -> Vec<Type> {
        let function = &self.program.functions[id];
        let result = match &function.result {
            Type::Handle(Handle::Future, result) => result,
            result => result,
        };
        function
            .params
            .iter()
            .map(|var| &self.program.variables[*var].ty)
            .chain([result])
            .cloned()
            .collect()
    }

    fn require_foreign_signature(&mut self, id: FuncId, span: Span) {
        if let Some(what) = self.crossing_types(id).iter().find_map(|ty| self.non_data(ty)) {
            let hint = "pass plain data; a function that takes time gives a `future` of that";
            self.refuse_extern(span, format!("{what} cannot pass to or from an `extern`"), hint);
        }
    }

    /// What `base.name` goes by, if it starts with the name of another language's module.
    pub(crate) fn foreign_name(&self, dotted: &ast::Name) -> Option<ast::Name> {
        let (module, _, member) = self.module_of(dotted)?;
        let stated =
            self.externs.gives_int.get(&(self.packages.at(dotted.span.start), dotted.text.clone()));
        let native = module.math.and_then(|dialect| dialect.prelude_name(member, stated.copied()));
        let text = native.unwrap_or_else(|| symbol_name(&dotted.text));
        // `module.value.field` is a field of an `extern`.
        let is_whole = !member.contains('.')
            || self.scopes.meanings(&text, dotted.span.start).next().is_some();
        is_whole.then_some(ast::Name { text, span: dotted.span })
    }

    /// Says why a name from [`Self::foreign_name`] was not found, and tells whether it is such a name.
    pub(crate) fn explain_foreign(&mut self, name: &str, span: Span) -> bool {
        let dotted = ast::Name { text: name.replace(' ', "."), span };
        let hint = match self.module_of(&dotted).filter(|_| name.contains(' ')) {
            Some((Module { math: Some(dialect), .. }, _, member)) => dialect.advice(member),
            Some(_) => format!("declare its type, as in `extern fun {}(…): …`", dotted.text),
            None => return false,
        };
        self.report(Code::UnknownName, span, format!("`{}` is not declared", dotted.text), hint);
        true
    }

    /// Defines a function for each `extern` that is used, since only those need a binding.
    pub(crate) fn place_externs(&mut self, mut main: Block) -> Block {
        let mut used = HashSet::new();
        walk_block(&main, &mut |node| {
            if let Some(ExprKind::Call(id, _) | ExprKind::Function(id)) = node.expr_kind() {
                used.insert(*id);
            }
            !self.externs.declared.is_empty()
        });
        for (id, foreign) in std::mem::take(&mut self.externs.declared) {
            let is_its_place = |stmt: &Stmt| stmt.span == foreign.span;
            if let Some(position) =
                main.iter().position(is_its_place).filter(|_| used.contains(&id))
            {
                let body = self.foreign_body(id, foreign);
                main[position] = self.program.definition(id, body);
            }
        }
        main
    }

    fn foreign_body(&mut self, id: FuncId, foreign: Foreign) -> Block {
        let (span, function) = (foreign.span, self.program.functions[id].clone());
        let position = Expr::int(self.program.foreign.len() as i64, span);
        let args = [position]
            .into_iter()
            .chain(function.params.iter().map(|it| self.program.read(*it, span)))
            .collect();
        self.program.foreign.push(foreign);
        let mut crossing = self.crossing_types(id);
        self.program.foreign_types.append(&mut crossing);
        let call = match &function.result {
            Type::Handle(Handle::Future, result) => {
                let work = Expr::builtin(Builtin::AwaitForeign, args, (**result).clone(), span);
                self.starts_tasks = true;
                self.program
                    .lambda(Vec::new(), work)
                    .through(Builtin::StartTask, function.result.clone())
            }
            result => Expr::builtin(Builtin::CallForeign, args, result.clone(), span),
        };
        vec![if call.ty == Type::Void { Stmt::expr(call) } else { Stmt::returning(call) }]
    }
}
