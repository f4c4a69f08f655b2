//! Matches a call's arguments with a function's parameters.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Bindings, Expr, ExprKind, FuncId, Type};
use mochi_syntax::ast::{self, Argument};

use crate::Checker;
use crate::report::{suggest, unknown};
use crate::scope::Symbol;

impl<'ast> Checker<'ast> {
    /// Each argument with the position of its parameter, in the order written.
    pub(crate) fn place_arguments(
        &mut self,
        id: FuncId,
        names: &[&str],
        leading: Vec<Expr>,
        args: &'ast [Argument],
        guide: &Bindings,
        span: Span,
    ) -> Option<Vec<(usize, Expr)>> {
        let Type::Function(signature) = self.program.function_type(id) else { return None };
        let is_variadic = self.headers[&id].syntax.params.last().is_some_and(|p| p.variadic);
        let (fixed, given) = (names.len() - usize::from(is_variadic), leading.len() + args.len());
        if leading.len() > fixed || (given > fixed && !is_variadic) {
            let what = format!("`{}`", self.program.functions[id].name);
            self.wrong_count(&what, fixed, given, span);
            return None;
        }
        let mut placed: Vec<(usize, Expr)> = leading.into_iter().enumerate().collect();
        let (args, rest) = args.split_at(args.len().min(fixed - placed.len()));
        let first = placed.len();
        for arg in args {
            let position = match &arg.label {
                Some(label) => {
                    let position = self.labelled_position(label, &names[..fixed])?;
                    self.note_variable(label.span, self.program.functions[id].params[position]);
                    position
                }
                None => placed.len(),
            };
            if arg.spread || placed.iter().any(|(taken, _)| *taken == position) {
                let message = format!("`{}` takes exactly one value", names[position]);
                self.report(Code::WrongArguments, arg.value.span, message, "pass it once");
                return None;
            }
            placed.push((position, unknown(arg.value.span)));
        }
        // A lambda learns its parameters' types from the other arguments, and does nothing yet.
        let mut order = Vec::from_iter((first..).zip(args));
        order.sort_by_key(|(_, arg)| !guide.is_empty() && self.waits_for_types(&arg.value));
        for (slot, arg) in order {
            let known =
                self.bindings_for(id, placed.iter().map(|(at, value)| (*at, value)), guide, false);
            let ty = self.program.types.substitute(&signature.params[placed[slot].0], &known);
            placed[slot].1 = self.guided(&arg.value, &ty);
        }
        if is_variadic {
            let known =
                self.bindings_for(id, placed.iter().map(|(at, value)| (*at, value)), guide, false);
            let ty = self.program.types.substitute(&signature.params[fixed], &known);
            placed.push((fixed, self.variadic_list(rest, &ty, span)));
        }
        Some(placed)
    }

    fn waits_for_types(&self, arg: &ast::Expr) -> bool {
        match &arg.kind {
            ast::ExprKind::Lambda(_) => true,
            ast::ExprKind::Name(name) => !matches!(
                self.scopes.meanings(name, arg.span.start).next(),
                Some(Symbol::Variable(_) | Symbol::Alias(_))
            ),
            _ => false,
        }
    }

    fn labelled_position(&mut self, label: &ast::Name, names: &[&str]) -> Option<usize> {
        let position = names.iter().position(|name| *name == label.text);
        if position.is_none() {
            let hint = suggest(&label.text, names.iter().copied(), "use a parameter's name");
            let message = format!("there is no parameter `{}`", label.text);
            self.report(Code::WrongArguments, label.span, message, hint);
        }
        position
    }

    fn variadic_list(&mut self, args: &'ast [Argument], ty: &Type, span: Span) -> Expr {
        let element = ty.element().unwrap_or(&Type::Unknown);
        let mut lists = Vec::new();
        for run in args.chunk_by(|a, b| !a.spread && !b.spread) {
            lists.push(match run {
                [only] if only.spread => self.expect(&only.value, ty),
                _ => {
                    self.forbid_labels(run);
                    let values: Vec<_> =
                        run.iter().map(|arg| self.guided(&arg.value, element)).collect();
                    let widest = values.iter().fold(element.clone(), |all, value| {
                        self.common(&all, &value.ty).unwrap_or(all)
                    });
                    let element = if self.has_holes(element) { &widest } else { element };
                    Expr::new(
                        ExprKind::List(self.coerce_all(values, element)),
                        Type::list(element.clone()),
                        span,
                    )
                }
            });
        }
        let joined =
            lists.into_iter().reduce(|all, list| self.binary(ast::BinaryOp::Add, all, list, span));
        joined.unwrap_or_else(|| Expr::new(ExprKind::List(Vec::new()), ty.clone(), span))
    }

    /// What the type that is expected of a call suggests for the callee's type parameters.
    pub(crate) fn guide_for(
        &mut self,
        id: FuncId,
        given: usize,
        is_partial: bool,
        expected: &Type,
    ) -> Bindings {
        let function = self.program.functions[id].clone();
        let rest =
            function.params[given..].iter().map(|var| self.program.variables[*var].ty.clone());
        let result = if is_partial {
            Type::function(rest.collect(), function.result)
        } else {
            function.result
        };
        self.suggested_bindings(&function.type_params, &result, expected)
    }

    pub(crate) fn bindings_for<'e>(
        &mut self,
        id: FuncId,
        args: impl Iterator<Item = (usize, &'e Expr)>,
        guide: &Bindings,
        prefers_guide: bool,
    ) -> Bindings {
        if guide.is_empty() {
            return Bindings::new();
        }
        let params = &self.program.functions[id].params;
        let uses = Vec::from_iter(
            args.map(|(position, arg)| (self.program.variables[params[position]].ty.clone(), arg)),
        );
        self.infer_bindings(&uses, guide, prefers_guide)
    }
}
