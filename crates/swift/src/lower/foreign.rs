//! Calls of an `extern`. Values cross as they do at a library's edge.

use std::collections::BTreeSet;

use mochi_ir::{self as ir, Builtin, ExprKind, ForeignModule, walk_block};

use super::Lowerer;
use super::bridging::Direction;
use crate::syntax::{Expr, Manner, Stmt, Type, Variable};

impl<'a> Lowerer<'a> {
    pub(super) fn foreign_call(
        &mut self,
        builtin: Builtin,
        args: &'a [ir::Expr],
        result: &ir::Type,
    ) -> Option<Expr> {
        let (foreign, args) = self.program.foreign_call(builtin, args)?;
        let member =
            foreign.member.split('.').fold(Expr::name(foreign.swift_owner()?), Expr::member);
        let manner = Manner { waits: builtin == Builtin::AwaitForeign, throws: true };
        let mut ty = self.public_type(result);
        // `Names` gives no variable a leading underscore.
        let mut value = Expr::name("_foreign");
        if !foreign.is_value {
            // Through a value, the call fits whatever labels it has, and whether or not it throws.
            let params = args.iter().map(|arg| self.public_type(&arg.ty)).collect();
            ty = Type::Function { params, manner, result: Box::new(ty) };
            let plain = |arg: &'a ir::Expr| {
                let value = self.typed(arg);
                self.bridge(value, &arg.ty, Direction::Outward).unlabelled()
            };
            value = value.call(args.iter().map(plain));
        }
        let value = self.bridge(value, result, Direction::Inward);
        let value = if foreign.is_value { value } else { value.marked(manner) };
        let named = Variable {
            mutable: false,
            name: "_foreign".to_owned(),
            ty: Some(ty),
            value: Some(member),
        };
        let body = vec![Stmt::Variable(named), Stmt::Return(Some(value))];
        let args = [Expr::string(foreign.name()), Expr::deferred(body)].map(Expr::unlabelled);
        Some(self.call_global(if manner.waits { "awaitForeign" } else { "callForeign" }, args))
    }

    /// The runtime, and the modules whose members a file calls, in the formatter's order.
    pub(super) fn imports(&self, file: &[ir::Stmt]) -> Vec<Stmt> {
        let mut modules = BTreeSet::from([self.runtime_module]);
        walk_block(file, &mut |node| {
            if let Some(ExprKind::Builtin(builtin, args)) = node.expr_kind()
                && let Some((foreign, _)) = self.program.foreign_call(*builtin, args)
                && let Some(ForeignModule::Package(module)) = &foreign.swift
            {
                modules.insert(module);
            }
            !self.program.foreign.is_empty()
        });
        modules.into_iter().map(|module| Stmt::Import(module.to_owned())).collect()
    }
}
