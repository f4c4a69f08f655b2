//! Type parameters, their protocols, and calls from which Swift can infer them.

use std::collections::BTreeSet;

use mochi_ir::{self as ir, Demand, FuncId, ParameterId};

use super::expr::Context;
use super::{Conformance, Lowerer};
use crate::syntax::{Expr, Generic};

pub(super) fn conformance_for(demand: Demand) -> Conformance {
    match demand {
        Demand::Equality | Demand::Order => Conformance::Ordered,
        Demand::Text => Conformance::Printable,
        Demand::Conversion => Conformance::Described,
    }
}

impl<'a> Lowerer<'a> {
    fn conformances_of(&self, id: ParameterId) -> BTreeSet<Conformance> {
        self.program.types.parameters[id].demands.iter().copied().map(conformance_for).collect()
    }

    /// As a function or a type declares them.
    pub(super) fn generics(
        &mut self,
        params: impl IntoIterator<Item = ParameterId>,
    ) -> Vec<Generic> {
        let generic = |id| Generic {
            name: self.names.parameter(id).to_owned(),
            protocols: self
                .conformances_of(id)
                .into_iter()
                .map(|it| self.runtime_type(it.protocol()))
                .collect(),
        };
        params.into_iter().map(generic).collect()
    }

    /// A type's parameters are only constrained as keys. The rest is left to its extensions.
    pub(super) fn generics_of(&mut self, ty: &ir::Type) -> Vec<Generic> {
        let types = &self.program.types;
        let is_key = |id| {
            types.mentions(ty, |part| matches!(part, ir::Type::Set(key) | ir::Type::Map(key, _) if types.free_parameters(key).contains(&id)))
        };
        let generic = |id| Generic {
            name: self.names.parameter(id).to_owned(),
            protocols: Vec::from_iter(is_key(id).then(|| self.runtime_type("Ordered"))),
        };
        types.free_parameters(ty).into_iter().map(generic).collect()
    }

    pub(super) fn own_call(&mut self, id: FuncId, args: &'a [ir::Expr], result: &ir::Type) -> Expr {
        let program = self.program;
        let function = &program.functions[id];
        for (param, ty) in program.type_arguments(id, args, result) {
            self.conformances_of(param).into_iter().for_each(|it| self.require(&ty, it));
        }
        let open_in = |ty: &ir::Type| {
            &program.types.free_parameters(ty)
                & &BTreeSet::from_iter(function.type_params.iter().copied())
        };
        let patterns =
            Vec::from_iter(function.params.iter().map(|param| &program.variables[*param].ty));
        let is_lambda = |arg: &ir::Expr| matches!(arg.kind, ir::ExprKind::Lambda(..));
        let told = BTreeSet::from_iter(
            patterns
                .iter()
                .zip(args)
                .filter(|(_, arg)| !is_lambda(arg))
                .flat_map(|(ty, _)| open_in(ty)),
        );
        let mut values = Vec::new();
        for ((pattern, arg), label) in patterns.iter().zip(args).zip(self.labels(id)) {
            let context = match pattern {
                _ if open_in(pattern).is_empty() => Context::Typed,
                ir::Type::Function(signature)
                    if is_lambda(arg)
                        && signature.params.iter().all(|ty| open_in(ty).is_subset(&told)) =>
                {
                    Context::Callback
                }
                _ => Context::Inferred,
            };
            let value = self.expr(arg, context);
            values.push(value.labelled_if(label));
        }
        let call = self.callee(id, &mut values).call(values);
        let is_told = |id: &ParameterId| patterns.iter().any(|ty| open_in(ty).contains(id));
        if function.type_params.iter().all(is_told) { call } else { call.cast(self.ty(result)) }
    }
}
