//! Generic functions. One that needs to know its `T` at run time takes a description of it too.

use mochi_ir::{Demand, Expr, ExprKind, FuncId, ParameterId, Type};

use super::Lowering;
use crate::tree::{self as ts, TsType};

impl<'a> Lowering<'a> {
    pub(super) fn parameter_names(&self, params: &[ParameterId]) -> Vec<&'a str> {
        params.iter().map(|id| self.names.parameter(*id)).collect()
    }

    pub(super) fn is_described(&self, id: ParameterId) -> bool {
        self.program.types.parameters[id].demands.iter().any(|demand| *demand != Demand::Equality)
    }

    pub(super) fn description_name(&self, id: ParameterId) -> String {
        self.free_name(&format!("typeOf{}", self.names.parameter(id)))
    }

    pub(super) fn description_parameter(&mut self, id: ParameterId, is_exact: bool) -> ts::Pat {
        let described = if is_exact {
            self.ty(&Type::Parameter(id))
        } else {
            ts::type_named("unknown", Vec::new())
        };
        ts::binding(&self.description_name(id), Some(self.runtime_type("Type", vec![described])))
    }

    pub(super) fn description_parameters(&mut self, function: FuncId) -> Vec<ts::Pat> {
        let program = self.program;
        let described = Vec::from_iter(
            program.functions[function].type_params.iter().filter(|id| self.is_described(**id)),
        );
        let is_exact =
            |id: ParameterId| program.types.parameters[id].demands.contains(&Demand::Conversion);
        described.into_iter().map(|id| self.description_parameter(*id, is_exact(*id))).collect()
    }

    pub(super) fn own_call(&mut self, id: FuncId, args: &[Expr], result: &Type) -> ts::Expr {
        let program = self.program;
        let function = &program.functions[id];
        let pairs = function.params.iter().map(|param| &program.variables[*param]).zip(args);
        let mut values: Vec<ts::Expr> =
            pairs.clone().map(|(param, arg)| self.for_slot(arg, param.range)).collect();
        let bindings = program.type_arguments(id, args, result);
        let described =
            Vec::from_iter(function.type_params.iter().filter(|id| self.is_described(**id)));
        values.extend(described.into_iter().map(|id| self.descriptor(&bindings[id])));
        // From a literal, TypeScript would infer a narrower type than the IR has.
        let is_evident = |id: &ParameterId| {
            let mut uses = pairs
                .clone()
                .filter(|(param, _)| program.types.free_parameters(&param.ty).contains(id));
            let is_plain =
                |ty: &Type| !matches!(ty.without_nil(), Type::Parameter(_) | Type::Function(_));
            let mut others = uses.clone();
            uses.all(|(_, arg)| {
                arg.root().is_some()
                    || matches!(
                        arg.kind,
                        ExprKind::InOut(_) | ExprKind::Call(..) | ExprKind::Lambda(..)
                    )
            }) && others.any(|(param, arg)| {
                is_plain(&param.ty) && !matches!(arg.ty, Type::Union(_) | Type::Optional(_))
            })
        };
        let types: Vec<TsType> = match function.type_params.iter().all(is_evident) {
            true => Vec::new(),
            false => function.type_params.iter().map(|id| self.ty(&bindings[id])).collect(),
        };
        self.called(id, types, values)
    }
}
