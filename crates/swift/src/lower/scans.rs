//! A loop that indexes a string finds out once, before it starts, where the code points lie.

use std::collections::BTreeMap;

use heck::ToUpperCamelCase;
use mochi_ir::{self as ir, Builtin, ExprKind, StmtKind, VarId};

use super::Lowerer;
use crate::syntax::{Expr, Stmt};

impl<'a> Lowerer<'a> {
    pub(super) fn scanning_loop(&mut self, repeated: &'a ir::Stmt, lines: &mut Vec<Stmt>) -> Stmt {
        let texts = self.scanned_texts(repeated);
        for (var, text) in &texts {
            let wanted = format!("indexed{}", self.names.variable(*var).to_upper_camel_case());
            let mut taken = std::mem::take(&mut self.index_names);
            let name = self.unused_name(&wanted, &mut taken);
            self.index_names = taken;
            lines.push(Stmt::variable(false, &name, self.on_receiver(text, "indexed")));
            self.indexed.insert(*var, name);
        }
        let lowered = self.loop_statement(repeated);
        texts.keys().for_each(|var| _ = self.indexed.remove(var));
        lowered
    }

    /// What stands for a string in this operation by code point, if something does.
    pub(super) fn index_of(&self, text: &ir::Expr, operation: &str) -> Option<Expr> {
        let name = self.indexed.get(&text.as_var()?)?;
        matches!(operation, "length" | "character" | "scalar" | "slice").then(|| Expr::name(name))
    }

    /// The variables that a loop indexes, and that are the same on each of its turns.
    fn scanned_texts(&self, repeated: &'a ir::Stmt) -> BTreeMap<VarId, &'a ir::Expr> {
        let (mut texts, mut changing) = (BTreeMap::new(), Vec::new());
        repeated.walk(&mut |node| {
            changing.extend(node.stmt().map_or(Vec::new(), ir::Stmt::declared));
            match (node.stmt_kind(), node.expr_kind()) {
                (Some(StmtKind::Assign { place, .. }), _) => changing.extend(place.as_var()),
                (_, Some(ExprKind::Builtin(Builtin::TextAt, args))) => {
                    texts.extend(args[0].as_var().map(|var| (var, &args[0])));
                }
                _ => {}
            }
            !self.program.ascii_only && node.function().is_none()
        });
        changing.into_iter().for_each(|var| _ = texts.remove(&var));
        texts.retain(|var, _| {
            let variable = &self.program.variables[*var];
            !(self.indexed.contains_key(var) || (variable.captured && variable.is_written()))
        });
        texts
    }
}
