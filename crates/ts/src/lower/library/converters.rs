//! The functions at the end of `index.ts` that take one type across the edge. There is one for each
//! type and direction, so that a bundler keeps only those that an import needs.

use std::collections::{HashMap, HashSet, VecDeque};

use heck::ToUpperCamelCase;
use mochi_ir::{ParameterId, Type};

use crate::lower::Lowering;
use crate::tree::{self as ts, Trivia};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Direction {
    Inward,
    Outward,
}

#[derive(Default)]
pub(in crate::lower) struct Converters {
    names: HashMap<(Direction, Type), String>,
    taken: HashSet<String>,
    undefined: VecDeque<(Direction, Type, String)>,
}

impl Converters {
    pub(in crate::lower) fn has_name(&self, name: &str) -> bool {
        self.taken.contains(name)
    }
}

/// A function, and what it takes after the value and its path.
pub(super) struct Conversion {
    pub(super) function: ts::Expr,
    pub(super) parts: Vec<ts::Expr>,
}

impl Conversion {
    pub(super) fn applied(self, first: Vec<ts::Expr>) -> ts::Expr {
        ts::call(self.function, first.into_iter().chain(self.parts).collect())
    }

    /// As a function of `params` alone.
    pub(super) fn callback(self, params: &[&str]) -> ts::Expr {
        if self.parts.is_empty() {
            return self.function;
        }
        ts::arrow_to(params, self.applied(params.iter().map(|name| ts::name(name)).collect()))
    }
}

impl<'a> Lowering<'a> {
    /// Names it now, and leaves it for [`Self::converter_definitions`] to define.
    pub(super) fn converter(&mut self, direction: Direction, ty: &Type) -> ts::Expr {
        let key = (direction, ty.clone());
        let name = self.converters.names.get(&key).cloned().unwrap_or_else(|| {
            let verb = if direction == Direction::Inward { "check" } else { "toPlain" };
            let name = self.free_name(&format!("{verb}{}", self.noun(ty)));
            self.converters.taken.insert(name.clone());
            self.converters.names.insert(key, name.clone());
            self.converters.undefined.push_back((direction, ty.clone(), name.clone()));
            name
        });
        self.generic_in(ts::name(&name), ty)
    }

    fn noun(&self, ty: &Type) -> String {
        let types = &self.program.types;
        match ty {
            Type::Function(_) => "Callback".to_owned(),
            Type::Record(id) if types.records[*id].structural => self.names.of_type(ty).to_owned(),
            _ => types.phrase(ty).to_upper_camel_case(),
        }
    }

    /// A function whose type parameters are those of `ty`, with them as its arguments.
    pub(super) fn generic_in(&mut self, function: ts::Expr, ty: &Type) -> ts::Expr {
        let params = self.program.types.free_parameters(ty);
        ts::instantiated(
            function,
            params.into_iter().map(|id| self.ty(&Type::Parameter(id))).collect(),
        )
    }

    pub(super) fn converter_definitions(&mut self, out: &mut Vec<ts::Stmt>) {
        while let Some((direction, ty, name)) = self.converters.undefined.pop_front() {
            let (params, result, body) = match direction {
                Direction::Inward => self.check_function(&ty),
                Direction::Outward => self.plain_function(&ty),
            };
            let type_params = Vec::from_iter(self.program.types.free_parameters(&ty));
            let function =
                ts::function(&name, &self.parameter_names(&type_params), params, result, body);
            out.extend([self.trivia.statement(Trivia::Blank), function]);
        }
    }

    /// A `T` that the library looks into crosses as `any` does, and any other as it is.
    pub(super) fn is_opaque(&self, id: ParameterId) -> bool {
        self.program.types.parameters[id].demands.is_empty()
    }
}

/// What the parameters of a function value are called.
pub(super) fn argument_names(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("argument{number}")).collect()
}

/// `(argument1, argument2) => result`
pub(super) fn forwarding(names: &[String], is_async: bool, result: ts::Expr) -> ts::Expr {
    let params = names.iter().map(|name| ts::binding(name, None)).collect();
    let body = vec![ts::return_stmt(Some(result))];
    ts::Callable { is_async, params, body, ..Default::default() }.into_arrow()
}
