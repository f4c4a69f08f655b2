//! Functions and lambdas.

use mochi_ir::{Builtin, ExprKind, FuncId, Stmt, StmtKind, Type, VarId};

use super::Lowering;
use crate::tree as ts;

impl<'a> Lowering<'a> {
    /// Linters let a name go unused if it starts with an underscore.
    pub(super) fn bound_name(&self, var: VarId) -> String {
        let variable = &self.program.variables[var];
        let prefix = if variable.read || variable.is_written() { "" } else { "_" };
        format!("{prefix}{}", self.names.variable(var))
    }

    pub(super) fn function(&mut self, id: FuncId, body: &[Stmt]) -> ts::Callable<'a> {
        let (function, written) = (&self.program.functions[id], self.program.written_params(id));
        let param = |var: &VarId| {
            let variable = &self.program.variables[*var];
            let ty = self.slot_type(&variable.ty, variable.range);
            let ty = if self.survey.readonly.contains(var) { ts::readonly(ty) } else { ty };
            ts::binding(&self.bound_name(*var), Some(ty))
        };
        let mut params = Vec::from_iter(written.iter().map(param));
        params.append(&mut self.description_parameters(id));
        let enclosing = std::mem::replace(&mut self.result_range, function.result_range);
        let narrowed = std::mem::take(&mut self.narrowed);
        let body = self.body(body);
        (self.result_range, self.narrowed) = (enclosing, narrowed);
        let result = Some(self.slot_type(&function.result, function.result_range));
        let type_params = self.parameter_names(&function.type_params);
        ts::Callable { is_async: function.waits, type_params, params, result, body }
    }

    pub(super) fn lambda(&mut self, id: FuncId, body: &[Stmt]) -> ts::Expr {
        let function = &self.program.functions[id];
        let is_evident = match body {
            [Stmt { kind: StmtKind::Return(Some(value)), .. }] => {
                value.root().is_some()
                    || matches!(value.kind, ExprKind::Builtin(Builtin::OrderOf | Builtin::OnTie, _))
                    || matches!(value.ty, Type::Bool | Type::Float | Type::String)
            }
            _ => function.result == Type::Void,
        };
        let mut lambda = self.function(id, body);
        lambda.result.take_if(|_| is_evident);
        lambda.into_arrow()
    }
}
