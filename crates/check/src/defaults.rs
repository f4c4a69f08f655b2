//! Default arguments. Each is evaluated at the call, and means what it does where it is written.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Expr, FuncId, Origin, Stmt, Type, Variable};
use mochi_syntax::ast;

use crate::Checker;
use crate::report::unknown;
use crate::scope::Symbol;

impl<'ast> Checker<'ast> {
    /// Fills the empty slots that have a default. One may name the parameters before it, so
    /// `block` then evaluates the arguments.
    pub(crate) fn fill_defaults(
        &mut self,
        id: FuncId,
        slots: &mut [Option<Expr>],
        block: &mut Block,
    ) {
        let header = self.headers[&id];
        let params = self.program.functions[id].params.clone();
        let first = usize::from(header.receiver.is_some());
        for (position, param) in (first..).zip(&header.syntax.params) {
            let (None, Some(default)) = (&slots[position], &param.default) else { continue };
            if self.open_defaults.contains(&default.span) {
                let message = "this default needs itself";
                self.report(Code::WrongArguments, default.span, message, "pass the argument here");
                continue;
            }
            self.open_defaults.push(default.span);
            self.scopes.hidden.push(header.depth + 1..self.scopes.depth() + 1);
            self.scopes.enter();
            let mut stand_ins = Vec::new();
            for (earlier, (slot, var)) in
                slots[..position].iter().zip(&params).enumerate().skip(first)
            {
                let Some(value) = slot else { continue };
                let param = self.program.variables[*var].clone();
                let is_open = self.has_holes(&param.ty)
                    || !self.program.types.free_parameters(&param.ty).is_empty();
                let ty = if is_open { value.ty.clone() } else { param.ty };
                let stand_in = self.program.variable(&param.name, ty, default.span);
                self.scopes.declare(&param.name, Symbol::Variable(stand_in), 0);
                stand_ins.push((earlier, stand_in));
            }
            let ty = self.program.variables[params[position]].ty.clone();
            let value = self.default_value(default, &ty);
            self.scopes.leave();
            self.scopes.hidden.pop();
            self.open_defaults.pop();
            if !value.is_repeatable() || stand_ins.iter().any(|(_, var)| value.mentions(*var)) {
                self.evaluate_arguments(slots, block);
            }
            for (earlier, var) in stand_ins.into_iter().filter(|(_, var)| value.mentions(*var)) {
                let Some(given) = slots[earlier].clone() else { continue };
                let given = self.coerce(given, &self.program.variables[var].ty.clone());
                block.push(Stmt::declare(var, given));
            }
            slots[position] = Some(value);
        }
    }

    /// Arguments from values that may be nil, or absent, where a default or a zero is to stand in.
    pub(crate) fn or_defaults(
        &mut self,
        id: FuncId,
        given: Vec<Option<Expr>>,
        span: Span,
        block: &mut Block,
    ) -> Vec<Expr> {
        let (header, params) = (self.headers[&id], self.program.functions[id].params.clone());
        let (first, mut args) = (usize::from(header.receiver.is_some()), Vec::new());
        for (position, (value, param)) in given.into_iter().zip(&params).enumerate() {
            let Variable { ty, name, .. } = self.program.variables[*param].clone();
            let has_default =
                position >= first && header.syntax.params[position - first].default.is_some();
            if let Some(value) = value.clone().filter(|it| it.ty == ty && !has_default) {
                args.push(value);
                continue;
            }
            let later = params[position + 1..].iter().map(|_| Some(unknown(span)));
            let mut slots =
                Vec::from_iter(args.iter().cloned().map(Some).chain([None]).chain(later));
            let mut own = Block::new();
            self.fill_defaults(id, &mut slots, &mut own);
            let default = slots.swap_remove(position).unwrap_or_else(|| self.zero(&ty, span));
            let default = self.coerce(Expr::block(own, default), &ty);
            let value = match value {
                Some(value) => self.binary(ast::BinaryOp::Coalesce, value, default, span),
                None => default,
            };
            args.push(self.program.temporary(&name, value, block));
        }
        args
    }

    fn evaluate_arguments(&mut self, slots: &mut [Option<Expr>], block: &mut Block) {
        for value in slots.iter_mut().flatten() {
            *value = self.early_argument("argument", value.take(), block);
        }
    }

    /// Evaluates an argument in `block`, and keeps the way to it for a callee that writes.
    pub(crate) fn early_argument(
        &mut self,
        name: &str,
        mut value: Expr,
        block: &mut Block,
    ) -> Expr {
        let is_held = |var| self.program.variables[var].origin != Origin::Source;
        if value.as_var().is_some_and(is_held) {
            return value;
        }
        if !value.ty.is_aggregate() {
            return self.frozen(name, value, block);
        }
        self.freeze_keys(&mut value, block);
        let held = self.frozen(name, value, block);
        if let Some(var) = held.as_var().filter(|var| !self.program.variables[*var].constant) {
            self.program.variables[var].origin = Origin::EarlyArgument;
        }
        held
    }

    fn default_value(&mut self, default: &'ast ast::Expr, ty: &Type) -> Expr {
        let open = self.program.types.free_parameters(ty).into_iter().map(|id| (id, Type::Unknown));
        let guide = self.program.types.substitute(ty, &open.collect());
        self.guided(default, &guide)
    }
}
