//! A library's public functions, constants and aliases. An export is itself public, unless its
//! callers see another signature than the library does.

use std::collections::HashMap;

use mochi_ir::{
    self as ir, Cause, Export, Exported, FuncId, Interruption, Names, Program, Role, VarId,
};

use super::Lowerer;
use super::bridging::{Direction, is_bridged};
use super::declarations::doc_comment;
use super::types::{escaping_if_function, nominal};
use crate::naming::{is_reserved_label, is_reserved_member};
use crate::syntax::{Expr, Function, Manner, Parameter, Stmt, Type, TypeDeclaration, Variable};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Function(FuncId),
    Variable(VarId),
}

/// The parameters that a caller sees, and the statements that make the library's own call of them.
pub(super) struct PublicCall {
    pub(super) params: Vec<Parameter>,
    pub(super) body: Vec<Stmt>,
}

pub(super) fn exports(program: &Program) -> HashMap<Value, usize> {
    let value = |(position, export): (usize, &Export)| match export.item {
        Exported::Function { id, .. } => Some((Value::Function(id), position)),
        Exported::Variable(var) => Some((Value::Variable(var), position)),
        _ => None,
    };
    program.exports.iter().enumerate().filter_map(value).collect()
}

/// A method's public name is in its type, so the function can keep its own.
pub(crate) fn is_wrapped(program: &Program, export: &Export) -> bool {
    match export.item {
        Exported::Type(ir::Type::Agent(_)) => true,
        Exported::Function { is_method: true, .. } | Exported::Type(_) | Exported::Alias { .. } => {
            false
        }
        Exported::Function { id, is_variadic, .. }
            if is_variadic || program.is_called_as_task(id) =>
        {
            true
        }
        _ => is_bridged(&program.types, &program.type_of_export(export)),
    }
}

impl<'a> Lowerer<'a> {
    fn export(&self, value: Value) -> Option<&'a Export> {
        self.exports.get(&value).map(|position| &self.program.exports[*position])
    }

    pub(super) fn is_public(&self, value: Value) -> bool {
        self.export(value).is_some_and(|export| {
            !is_wrapped(self.program, export)
                && !matches!(export.item, Exported::Function { is_method: true, .. })
        })
    }

    fn public_labels(&self, params: &[VarId]) -> Vec<String> {
        Names::apart(
            params.iter().map(|var| self.program.variables[*var].name.as_str()),
            is_reserved_label,
        )
    }

    /// Only a public function and an agent's initialiser have any.
    pub(super) fn labels(&self, id: FuncId) -> Vec<Option<String>> {
        let params = &self.program.functions[id].params;
        match self.is_public(Value::Function(id))
            || self.program.role(id) == Some(Role::Constructor)
        {
            true => self.public_labels(params).into_iter().map(Some).collect(),
            false => vec![None; params.len()],
        }
    }

    pub(super) fn public_default(&mut self, id: FuncId, position: usize) -> Option<Expr> {
        let Exported::Function { defaults, .. } = &self.export(Value::Function(id))?.item else {
            return None;
        };
        Some(self.typed(defaults[position].as_ref()?))
    }

    /// What callers use in place of an export that is not public itself.
    pub(super) fn wrapper(&mut self, value: Value) -> Vec<Stmt> {
        let Some(export) = self.export(value).filter(|_| !self.is_public(value)) else {
            return Vec::new();
        };
        let name = self.names.export(self.exports[&value]).to_owned();
        let declaration = match export.item {
            Exported::Function { id, is_method: true, is_variadic, .. } => {
                vec![self.method(id, is_variadic)]
            }
            Exported::Function { id, is_variadic, .. } => {
                self.public_function(id, name, 0, is_variadic)
            }
            Exported::Variable(var) => {
                let variable = &self.program.variables[var];
                let (ty, value) = (
                    self.public_type(&variable.ty),
                    self.bridge(self.variable(var), &variable.ty, Direction::Outward),
                );
                let constant = Variable { mutable: false, name, ty: Some(ty), value: Some(value) };
                vec![self.isolated(var, Stmt::Variable(constant).modified("public"))]
            }
            _ => Vec::new(),
        };
        [Stmt::Blank].into_iter().chain(declaration).collect()
    }

    fn method(&mut self, id: FuncId, is_variadic: bool) -> Stmt {
        let function = &self.program.functions[id];
        let owner = &self.program.variables[function.params[0]].ty;
        let fields = match owner {
            ir::Type::Record(id) => self.program.types.records[*id].fields.as_slice(),
            _ => &[],
        };
        let members =
            fields.iter().map(|field| &field.name).chain([&function.name]).map(String::as_str);
        let name = Names::apart(members, is_reserved_member).pop().unwrap_or_default();
        let inherited = self.program.types.components(owner).len();
        let mut generics = self.generics(function.type_params[..inherited].iter().copied());
        generics.retain(|generic| !generic.protocols.is_empty());
        let members = self.public_function(id, name, 1, is_variadic);
        let name = self.names.of_type(owner).to_owned();
        Stmt::Type(TypeDeclaration {
            keyword: "extension",
            name,
            generics,
            conformances: Vec::new(),
            members,
        })
    }

    /// The parameters before `first` are `self`.
    fn public_function(
        &mut self,
        id: FuncId,
        name: String,
        first: usize,
        is_variadic: bool,
    ) -> Vec<Stmt> {
        let function = &self.program.functions[id];
        let receiver = function.params[..first].first().map(|var| &self.program.variables[*var]);
        let is_mutating = receiver.is_some_and(|it| it.inout);
        let inherited = receiver.map_or(0, |it| self.program.types.components(&it.ty).len());
        let this = receiver.map(|_| {
            if is_mutating { Expr::name("self").prefixed("&") } else { Expr::name("self") }
        });
        let PublicCall { params, body } = self.public_call(id, this, is_variadic);
        let (body, manner) = match self.program.is_called_as_task(id) {
            true => self.as_task(id, body, None),
            false => (body, self.manner_of(id)),
        };

        let mut lines = doc_comment(&function.doc);
        lines.push(Stmt::Function(Function {
            main_actor: function.uses_global_state,
            modifiers: ["public"].into_iter().chain(is_mutating.then_some("mutating")).collect(),
            name,
            generics: self.generics(function.type_params[inherited..].iter().copied()),
            params,
            manner,
            result: (function.result != ir::Type::Void).then(|| self.public_type(&function.result)),
            body,
        }));
        lines
    }

    /// Has the scheduler run `body`, which calls the function.
    pub(super) fn as_task(
        &mut self,
        id: FuncId,
        body: Vec<Stmt>,
        agent: Option<Expr>,
    ) -> (Vec<Stmt>, Manner) {
        let throws = self.program.functions[id].raises
            || self.program.has(Cause::Tasks, Interruption::Error);
        let args = agent
            .map(|it| it.labelled("for"))
            .into_iter()
            .chain([Expr::deferred(body).unlabelled()]);
        let call = self.call_global(if throws { "asTaskOrThrow" } else { "asTask" }, args);
        let manner = Manner { waits: true, throws };
        (vec![Stmt::Value(call.marked(manner))], manner)
    }

    pub(super) fn public_call(
        &mut self,
        id: FuncId,
        receiver: Option<Expr>,
        is_variadic: bool,
    ) -> PublicCall {
        let program = self.program;
        let function = &program.functions[id];
        let (mut params, mut args, mut body) = (Vec::new(), Vec::from_iter(receiver), Vec::new());
        let first = args.len();
        for (position, label) in (first..).zip(self.public_labels(&function.params[first..])) {
            let (var, is_last) = (function.params[position], position + 1 == function.params.len());
            let (variable, own) = (&program.variables[var], self.names.variable(var));
            let is_variadic = is_variadic && is_last;
            let ty = self
                .public_type(variable.ty.element().filter(|_| is_variadic).unwrap_or(&variable.ty));
            // Nothing can be lent to an actor.
            let is_inout = variable.inout && !is_variadic && function.member.is_none();
            let ty = if is_inout { ty.modified("inout") } else { escaping_if_function(ty) };
            let default = self.public_default(id, position).filter(|_| !is_inout);
            params.push(
                Parameter { is_variadic, default, ..Parameter::new(own, Some(ty)) }
                    .labelled(&label),
            );
            let mut value = self.bridge(Expr::name(own), &variable.ty, Direction::Inward);
            if variable.inout && (!is_inout || is_bridged(&program.types, &variable.ty)) {
                // `Names` gives no variable a leading underscore.
                let copy = format!("_{own}");
                body.push(Stmt::variable(
                    true,
                    &copy,
                    std::mem::replace(&mut value, Expr::name(&copy)),
                ));
                let changed = self.bridge(value.clone(), &variable.ty, Direction::Outward);
                body.extend(
                    is_inout
                        .then(|| Stmt::Defer(vec![Stmt::Assign(Expr::name(own), None, changed)])),
                );
            }
            args.push(if variable.inout { value.prefixed("&") } else { value });
        }
        let mut args = Vec::from_iter(args.into_iter().map(Expr::unlabelled));
        let mut result = self.callee(id, &mut args).call(args).marked(self.manner_of(id));
        if is_bridged(&program.types, &function.result) {
            body.push(Stmt::variable(false, "_result", result));
            result = self.bridge(Expr::name("_result"), &function.result, Direction::Outward);
        }
        let gives_value = function.result != ir::Type::Void;
        body.push(if body.is_empty() || !gives_value {
            Stmt::Value(result)
        } else {
            Stmt::Return(Some(result))
        });
        PublicCall { params, body }
    }

    /// The library's own aliases, and names for the runtime's types that its exports are made of.
    pub(super) fn public_aliases(&mut self) -> Vec<Stmt> {
        let (program, mut lines) = (self.program, Vec::new());
        for (position, export) in program.exports.iter().enumerate() {
            if let Exported::Alias { ty, params, doc } = &export.item {
                let (name, generics) =
                    (self.names.export(position).to_owned(), self.generics(params.iter().copied()));
                self.use_coding(ty);
                lines.append(&mut doc_comment(doc));
                lines.extend([
                    Stmt::TypeAlias(name, generics, self.public_type(ty)).modified("public"),
                    Stmt::Blank,
                ]);
            }
        }
        let is_shown = |ty: &&ir::Type| {
            let shows =
                |export| program.types.mentions(&program.type_of_export(export), |it| it == *ty);
            program.exports.iter().any(shows)
        };
        let own = [ir::Type::BigInt, ir::Type::BigRat, ir::Type::Any];
        let shown = own.iter().filter(is_shown);
        let settings = ir::uses_network(self.main).then_some("NetworkSettings");
        for name in shown.map(nominal).chain(settings) {
            if !self.names.is_taken(name) {
                let target = Type::named(format!("{}.{name}", self.runtime_module));
                lines.push(Stmt::TypeAlias(name.to_owned(), Vec::new(), target).modified("public"));
            }
        }
        lines
    }
}
