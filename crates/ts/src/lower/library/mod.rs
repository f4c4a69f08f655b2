//! A library's `index.ts`: public twins of its exports, which take and give plain values.
//!
//! Each value is checked and copied as it crosses, so a caller shares nothing with the library, and
//! the representation inside stays free.

mod agents;
mod codecs;
mod converters;
mod foreign;
mod inward;
mod outward;

use std::collections::BTreeSet;

use mochi_ir::{Exported, Expr, ExprKind, FuncId, Names, Type};

pub(super) use self::converters::Converters;
pub(super) use self::foreign::ForeignUses;
use super::either::is_untagged;
use super::symbols::Symbol;
use super::types::View;
use super::{Lowering, naming};
use crate::tree::{self as ts, Trivia, TsType};

/// Who has made a value of a public type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Maker {
    Caller,
    Library,
}

/// What a caller passes, what the library's own function gets, and what goes back afterwards.
#[derive(Default)]
struct Arguments {
    params: Vec<ts::Pat>,
    args: Vec<ts::Expr>,
    write_backs: Vec<ts::Stmt>,
}

impl<'a> Lowering<'a> {
    /// A record that has no name in Mochi has none here, and nor has a union of types.
    fn named_public_types(&self) -> Vec<Type> {
        let mut types = self.program.public_types();
        types.retain(|ty| !self.is_anonymous(ty));
        types.into_iter().collect()
    }

    fn is_anonymous(&self, ty: &Type) -> bool {
        match ty {
            Type::Record(id) => self.program.types.records[*id].structural,
            _ => is_untagged(&self.program.types, ty) && !self.program.exports_type(ty),
        }
    }

    pub(super) fn public_names(&self) -> BTreeSet<String> {
        let exports = self.program.exports.iter().enumerate().filter_map(|(position, export)| {
            match export.item {
                Exported::Function { id, .. } if self.program.role(id).is_some() => None,
                _ => Some(self.names.export(position).to_owned()),
            }
        });
        exports
            .chain(self.named_public_types().iter().map(|ty| self.names.of_type(ty).to_owned()))
            .collect()
    }

    pub(super) fn public_declarations(&mut self, out: &mut Vec<ts::Stmt>) {
        for ty in self.named_public_types() {
            out.push(self.trivia.statement(Trivia::Blank));
            self.twin_definition(self.names.of_type(&ty), &ty, out);
        }
        let program = self.program;
        for (position, export) in program.exports.iter().enumerate() {
            let name = self.names.export(position);
            out.push(self.trivia.statement(Trivia::Blank));
            match &export.item {
                Exported::Type(ty @ Type::Agent(_)) => self.public_agent(name, ty, out),
                Exported::Type(_) => {}
                Exported::Function { id, .. } if program.role(*id).is_some() => {}
                Exported::Alias { ty, params, doc } => {
                    let alias = ts::type_alias(
                        name,
                        &self.parameter_names(params),
                        self.public_type(ty, Maker::Caller),
                    );
                    self.documented(doc, alias, out);
                }
                Exported::Variable(var) => {
                    let ty = &program.variables[*var].ty;
                    let own = ts::name(&self.mention(Symbol::Variable(*var)));
                    let binding = ts::binding(name, Some(self.public_type(ty, Maker::Caller)));
                    out.push(ts::constant(binding, self.plain(own, ty)));
                }
                Exported::Function { id, .. } => {
                    let function = self.public_function(position, *id).into_declaration(name);
                    self.documented(&program.functions[*id].doc, function, out);
                }
            }
        }
        self.converter_definitions(out);
    }

    /// Outside `index.ts`, the other side is an `extern`, and most JavaScript wants numbers.
    fn ints_are_numbers(&self) -> bool {
        self.settings.ints_are_numbers || !self.is_index()
    }

    /// A collection is `readonly` where the caller makes it, and the caller's own where it does not.
    pub(super) fn public_type(&mut self, ty: &Type, maker: Maker) -> TsType {
        let types = &self.program.types;
        let simple = |name| ts::type_named(name, Vec::new());
        let class = |name: &str| {
            if maker == Maker::Caller { format!("Readonly{name}") } else { name.to_owned() }
        };
        match ty {
            Type::Int => simple(if self.ints_are_numbers() { "number" } else { "bigint" }),
            Type::Any => simple("unknown"),
            Type::List(element) => {
                let array = ts::array_type(self.public_type(element, maker));
                if maker == Maker::Caller { ts::readonly(array) } else { array }
            }
            Type::Set(_) | Type::Map(..) => {
                let name = class(if matches!(ty, Type::Set(_)) { "Set" } else { "Map" });
                let parts = types.parts(ty).into_iter().map(|part| self.public_type(part, maker));
                ts::type_named(&name, parts.collect())
            }
            Type::Optional(inner) => {
                ts::union_type(vec![self.public_type(inner, maker), simple("null")])
            }
            Type::Function(signature) => {
                let other = if maker == Maker::Caller { Maker::Library } else { Maker::Caller };
                let params =
                    signature.params.iter().map(|param| self.public_type(param, other)).collect();
                let result = self.public_type(&signature.result, maker);
                super::types::function_type(params, self.result_of_values(ty, result))
            }
            Type::Record(id) if types.records[*id].structural => {
                ts::readonly_object_type(self.properties(*id, View::Plain))
            }
            Type::Union(_) if self.is_anonymous(ty) => ts::union_type(
                types.members(ty).into_iter().map(|it| self.public_type(it, maker)).collect(),
            ),
            Type::Record(_) | Type::Union(_) => {
                let arguments = types
                    .definition(ty)
                    .1
                    .iter()
                    .map(|it| self.public_type(it, Maker::Caller))
                    .collect();
                match self.is_index() {
                    true => ts::type_named(self.names.of_type(ty), arguments),
                    false => ts::type_named(&self.twin_name(&types.definition(ty).0), arguments),
                }
            }
            _ => self.ty(ty),
        }
    }

    /// Of the export at a position.
    fn public_function(&mut self, export: usize, id: FuncId) -> ts::Callable<'a> {
        let program = self.program;
        let (function, is_task) = (&program.functions[id], program.is_called_as_task(id));
        let mut body = Vec::new();
        let Arguments { params, mut args, write_backs } =
            self.public_arguments(export, id, is_task, &mut body);
        let described =
            Vec::from_iter(function.type_params.iter().filter(|id| self.is_described(**id)));
        args.extend(described.into_iter().map(|id| self.descriptor(&Type::Parameter(*id))));

        let call = self.entering(id, args);
        let is_async = is_task || function.waits;
        let call = if is_async { ts::awaited(call) } else { call };
        let last = match &function.result {
            Type::Void => ts::evaluate(call),
            ty => ts::return_stmt(Some(self.plain(call, ty))),
        };
        body.push(if write_backs.is_empty() {
            last
        } else {
            ts::try_finally(vec![last], write_backs)
        });
        let result = Some(self.public_type(&function.result, Maker::Library));
        ts::Callable {
            is_async,
            type_params: self.parameter_names(&function.type_params),
            params,
            result,
            body,
        }
    }

    /// If the call `is_deferred`, `body` takes the values first, as the caller may go on to change them.
    fn public_arguments(
        &mut self,
        export: usize,
        id: FuncId,
        is_deferred: bool,
        body: &mut Vec<ts::Stmt>,
    ) -> Arguments {
        let program = self.program;
        let Exported::Function { is_variadic, defaults, .. } = &program.exports[export].item else {
            return Arguments::default();
        };
        let written = program.written_params(id);
        let defaults = &defaults[defaults.len() - written.len()..];
        let variables = Vec::from_iter(written.iter().map(|var| &program.variables[*var]));
        let labels = Names::apart(
            variables.iter().map(|it| it.name.as_str()),
            naming::RULES.is_reserved_value,
        );
        let (mut params, mut args, mut write_backs) = (Vec::new(), Vec::new(), Vec::new());
        for (position, (variable, label)) in variables.iter().zip(&labels).enumerate() {
            // An actor, which an agent is in Swift, can only be given copies.
            let is_written_back = variable.inout && program.role(id).is_none();
            let own = self.names.variable(written[position]);
            let ty = match is_written_back {
                true => {
                    let ty = self.public_type(&variable.ty, Maker::Library);
                    if matches!(variable.ty.without_nil(), Type::Record(_)) {
                        self.runtime_type("Writable", vec![ty])
                    } else {
                        ty
                    }
                }
                false => self.public_type(&variable.ty, Maker::Caller),
            };
            params.push(match &defaults[position] {
                _ if *is_variadic && position + 1 == labels.len() => ts::rest(own, ty),
                Some(default) => {
                    ts::with_default(ts::binding(own, Some(ty)), self.public_literal(default))
                }
                None => ts::binding(own, Some(ty)),
            });
            let mut value = self.checked(ts::name(own), ts::string(label), &variable.ty);
            if is_written_back || is_deferred {
                let copy = format!("{own}$copy");
                body.push(ts::constant(
                    ts::binding(&copy, None),
                    std::mem::replace(&mut value, ts::name(&copy)),
                ));
            }
            if is_written_back {
                let written = self.plain(value.clone(), &variable.ty);
                write_backs
                    .push(ts::evaluate(self.call("writeBack", vec![ts::name(own), written])));
            }
            args.push(value);
        }
        Arguments { params, args, write_backs }
    }

    fn public_literal(&mut self, literal: &Expr) -> ts::Expr {
        match literal.kind {
            ExprKind::Int(value) if self.ints_are_numbers() => ts::numeral(&value.to_string()),
            ExprKind::Int(value) => ts::numeral(&format!("{value}n")),
            _ => self.in_context(literal),
        }
    }
}
