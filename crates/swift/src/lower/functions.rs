//! Functions and closures.

use mochi_ir::{self as ir, Effect, ExprKind, FuncId, Node, StmtKind, VarId, walk_block};

use super::Lowerer;
use super::boundary::Value;
use super::branching::with_implicit_result;
use super::declarations::doc_comment;
use super::expr::Context;
use super::literals::leans_on_context;
use super::operators::difficulty;
use crate::syntax::{Closure, Expr, Function, Manner, Parameter, Stmt};

/// A closure whose value is harder than this to type-check states its result.
const HARDEST_INFERRED_RESULT: usize = 16;

impl<'a> Lowerer<'a> {
    pub(super) fn function(&mut self, id: FuncId, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        let function = &self.program.functions[id];
        let is_public = self.is_public(Value::Function(id));
        let mut params = Vec::new();
        for (position, (var, label)) in function.params.iter().zip(self.labels(id)).enumerate() {
            let default = self
                .public_default(id, position)
                .filter(|_| is_public && !self.program.variables[*var].inout);
            params.push(
                Parameter { default, ..self.parameter(*var, body) }
                    .labelled(label.as_deref().unwrap_or("_")),
            );
        }
        let declaration = Function {
            // A nested function takes its isolation from a function around it, but not a closure.
            main_actor: function.uses_global_state && (self.depth == 0 || self.open_closures > 0),
            modifiers: Vec::from_iter(is_public.then_some("public")),
            name: self.names.function(id).to_owned(),
            generics: self.generics(function.type_params.iter().copied()),
            params,
            manner: self.manner_of(id),
            result: (function.result != ir::Type::Void).then(|| self.ty(&function.result)),
            body: self.catching(|this| this.body(id, body)),
        };
        let mut wrapper = self.wrapper(Value::Function(id));
        let mut lines = if wrapper.is_empty() { doc_comment(&function.doc) } else { Vec::new() };
        lines.push(Stmt::Function(declaration));
        lines.append(&mut wrapper);
        lines
    }

    pub(super) fn parameter(&mut self, var: VarId, body: &[ir::Stmt]) -> Parameter {
        let variable = &self.program.variables[var];
        let may_escape = matches!(variable.ty, ir::Type::Function(_))
            && (variable.captured || variable.is_written() || !is_only_called(var, body));
        let ty = match (variable.inout, may_escape) {
            (true, _) => self.ty(&variable.ty).modified("inout"),
            (false, true) => self.escaping(&variable.ty),
            _ if variable.handed_over => self.ty(&variable.ty).modified("consuming"),
            (false, false) => self.ty(&variable.ty),
        };
        Parameter::new(self.names.variable(var), Some(ty))
    }

    pub(super) fn body(&mut self, id: FuncId, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut lines = self.trace_call(body);
        for var in self.copied_parameters(id, body) {
            let is_written = self.program.variables[var].is_written();
            lines.push(Stmt::variable(is_written, self.names.variable(var), self.variable(var)));
        }
        let outer = std::mem::take(&mut self.enclosing);
        let is_in_test = std::mem::take(&mut self.is_in_test);
        let index_names = (self.depth == 0).then(|| std::mem::take(&mut self.index_names));
        lines.extend(self.block(body));
        index_names.into_iter().for_each(|outer| self.index_names = outer);
        (self.enclosing, self.is_in_test) = (outer, is_in_test);
        with_implicit_result(lines)
    }

    /// Swift lets no parameter be written, and no `consuming` one be read twice.
    fn copied_parameters(&self, id: FuncId, body: &[ir::Stmt]) -> Vec<VarId> {
        let is_copied = |param: &VarId| {
            let (variable, uses) = (&self.program.variables[*param], self.uses[param.index()].all);
            let is_read_again = || uses > 1 || (uses == 1 && ir::has_loop(body));
            (variable.is_written() && !variable.inout) || (variable.handed_over && is_read_again())
        };
        self.program.functions[id].params.iter().copied().filter(is_copied).collect()
    }

    /// Whether nothing has to come before a function's own statements.
    pub(super) fn is_bare(&self, id: FuncId) -> bool {
        self.trace.is_none() && self.copied_parameters(id, &[]).is_empty()
    }

    pub(super) fn closure(&mut self, id: FuncId, body: &'a [ir::Stmt], context: Context) -> Expr {
        let function = &self.program.functions[id];
        let only_value = match body {
            [ir::Stmt { kind: StmtKind::Return(Some(value)), .. }] if self.is_bare(id) => {
                Some(value)
            }
            _ => None,
        };
        if let Some(value) = only_value.filter(|_| context != Context::Inferred)
            && (context == Context::Typed || !leans_on_context(value))
        {
            return self.brief_closure(id, value, context);
        }
        let is_typed = context == Context::Inferred;
        let params = function.params.iter().map(|var| self.closure_parameter(*var, is_typed));
        let params = params.collect();
        let is_evident = context == Context::Typed || function.result == ir::Type::Void;
        let result = (!is_evident).then(|| self.ty(&function.result));
        let body = match only_value {
            Some(value) => vec![Stmt::Value(self.tried(|this| this.typed(value)))],
            None => {
                self.open_closures += 1;
                let lines = self.body(id, body);
                self.open_closures -= 1;
                lines
            }
        };
        let manner = if is_typed {
            self.manner_of_values(&self.program.function_type(id))
        } else {
            Manner::PLAIN
        };
        Expr::Closure(Closure { params, manner, result, body })
    }

    /// One expression, over parameters whose types are known.
    fn brief_closure(&mut self, id: FuncId, value: &'a ir::Expr, context: Context) -> Expr {
        let function = &self.program.functions[id];
        let value_context = if context == Context::Typed { context } else { Context::Inferred };
        let mut lowered = None;
        if function.params.len() <= 2
            && function.params.iter().all(|param| value.mentions(*param))
            && !value.any(|expr| matches!(expr.kind, ExprKind::Lambda(..)))
        {
            self.shorthands.extend(function.params.iter().copied().zip(0..));
            lowered = Some(self.tried(|this| this.expr(value, value_context)));
            self.shorthands.clear();
        }
        let is_easy = |value: &Expr| difficulty(value) <= HARDEST_INFERRED_RESULT;
        if let Some(value) = lowered.filter(|value| context == Context::Typed || is_easy(value)) {
            let body = vec![Stmt::Value(value)];
            return Expr::Closure(Closure { body, ..Closure::default() });
        }
        let value = self.tried(|this| this.expr(value, value_context));
        let params =
            function.params.iter().map(|var| self.closure_parameter(*var, false)).collect();
        let is_evident = context == Context::Typed || is_easy(&value);
        let result = (!is_evident).then(|| self.ty(&function.result));
        Expr::Closure(Closure {
            params,
            manner: Manner::PLAIN,
            result,
            body: vec![Stmt::Value(value)],
        })
    }

    /// Only a top-level function converts to a value that belongs to the main actor.
    pub(super) fn must_forward(&self, id: FuncId, ty: &ir::Type) -> bool {
        self.manner_of_values(ty).waits && !self.top_level_functions.contains(&id)
    }

    pub(super) fn forwarding(&mut self, id: FuncId, ty: &ir::Type) -> Expr {
        let count = self.program.functions[id].params.len();
        let args = (0..count).map(|position| Expr::Name(format!("${position}")).unlabelled());
        let call = Expr::name(self.names.function(id)).call(args).marked(self.manner_of(id));
        Expr::deferred(vec![Stmt::Value(call)]).cast(self.ty(ty))
    }

    fn closure_parameter(&mut self, var: VarId, is_typed: bool) -> Parameter {
        let ty = is_typed.then(|| self.escaping(&self.program.variables[var].ty));
        Parameter::new(self.binding_name(var), ty)
    }
}

/// Whether each use of a function is a call of it, or hands it to a built-in that calls it.
fn is_only_called(var: VarId, body: &[ir::Stmt]) -> bool {
    let is_it = |expr: &ir::Expr| expr.as_var() == Some(var);
    let (mut uses, mut calls) = (0, 0);
    walk_block(body, &mut |node| {
        if let Node::Expr(expr) = node {
            uses += usize::from(is_it(expr));
            calls += match &expr.kind {
                ExprKind::CallValue(callee, _) => usize::from(is_it(callee)),
                ExprKind::Builtin(builtin, args) if builtin.entry().effect == Effect::CallsBack => {
                    usize::from(args.get(1).is_some_and(is_it))
                }
                _ => 0,
            };
        }
        true
    });
    uses == calls
}
