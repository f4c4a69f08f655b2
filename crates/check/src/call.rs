//! Calls of the program's own functions, methods and variants.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Expr, ExprKind, FuncId, Type};
use mochi_syntax::ast::{self, Argument};

use crate::Checker;
use crate::builtin::is_prelude;
use crate::infer::Use;
use crate::report::{counted, unknown};
use crate::scope::Symbol;

impl<'ast> Checker<'ast> {
    pub(crate) fn call(
        &mut self,
        callee: &'ast ast::Expr,
        args: &'ast [Argument],
        expected: &Type,
        span: Span,
    ) -> Expr {
        match &callee.kind {
            ast::ExprKind::Name(text) => {
                let name = ast::Name { text: text.clone(), span: callee.span };
                self.call_by_name(&name, None, args, expected, span).unwrap_or_else(|| {
                    let callee = self.value(callee);
                    self.call_value(callee, Vec::new(), args, span)
                })
            }
            ast::ExprKind::Field { base, name, .. }
                if let Some(name) = self.qualified(base, name) =>
            {
                self.call_by_name(&name, None, args, expected, span).unwrap_or_else(|| {
                    let callee = self.value(callee);
                    self.call_value(callee, Vec::new(), args, span)
                })
            }
            ast::ExprKind::Field { base, name, optional } => {
                self.chained(base, *optional, |checker, receiver| {
                    checker.call_method(receiver, name, args, expected, span)
                })
            }
            _ => {
                let callee = self.value(callee);
                self.call_value(callee, Vec::new(), args, span)
            }
        }
    }

    /// A call looks past variables that are no functions.
    fn callable(&self, name: &str, at: Span) -> Option<Symbol> {
        let is_function = |ty: &Type| matches!(ty.without_nil(), Type::Function(_));
        let is_callable = |symbol: &&Symbol| match symbol {
            Symbol::Function(_) | Symbol::Method(..) => true,
            Symbol::Variable(var) => is_function(&self.narrowed(self.program.read(*var, at)).ty),
            Symbol::Alias(value) => is_function(&value.ty),
        };
        self.scopes.meanings(name, at.start).find(is_callable).cloned()
    }

    /// The name and arguments of a call that the program's own declarations do not hide.
    pub(crate) fn prelude_call(
        &self,
        expr: &'ast ast::Expr,
    ) -> Option<(&'ast str, &'ast [Argument])> {
        let ast::ExprKind::Call { callee, args } = &expr.kind else { return None };
        let ast::ExprKind::Name(name) = &callee.kind else { return None };
        self.callable(name, callee.span).is_none().then(|| {
            self.note_prelude(callee.span, name);
            (name.as_str(), args.as_slice())
        })
    }

    fn call_by_name(
        &mut self,
        name: &ast::Name,
        receiver: Option<Expr>,
        args: &'ast [Argument],
        expected: &Type,
        span: Span,
    ) -> Option<Expr> {
        let mut leading = Vec::from_iter(receiver);
        let symbol = self.callable(&name.text, name.span);
        self.note_value(&name.text, name.span, symbol.as_ref());
        Some(match symbol {
            Some(Symbol::Function(id)) => self.call_function(id, leading, args, expected, span),
            Some(Symbol::Method(id, this)) => {
                leading.insert(0, self.program.read(this, name.span));
                self.call_function(id, leading, args, expected, span)
            }
            Some(Symbol::Variable(var)) => {
                let callee = self.narrowed(self.program.read(var, name.span));
                self.call_value(callee, leading, args, span)
            }
            Some(Symbol::Alias(callee)) => self.call_value(callee, leading, args, span),
            None => match self
                .variant(&name.text, name.span, expected)
                .filter(|_| leading.is_empty())
            {
                Some((id, position)) => self.call_variant(&Type::Union(id), position, args, span),
                None if is_prelude(&name.text) => {
                    self.note_prelude(name.span, &name.text);
                    self.call_prelude(&name.text, leading, args, expected, span)
                }
                None => return None,
            },
        })
    }

    /// `xs.f(a)` calls a method, a field that is a function, or else `f(xs, a)`.
    fn call_method(
        &mut self,
        receiver: Expr,
        name: &ast::Name,
        args: &'ast [Argument],
        expected: &Type,
        span: Span,
    ) -> Expr {
        if receiver.ty == Type::Unknown && self.has_failed_at(receiver.span) {
            return self.call_value(receiver, Vec::new(), args, span);
        }
        if let Type::Record(id) = receiver.ty
            && let Some(method) = self.methods.get(&(self.method_owner(id), name.text.as_str()))
        {
            self.note_function(name.span, *method);
            return self.call_function(*method, vec![receiver], args, expected, span);
        }
        if let Type::Agent(id) = receiver.ty {
            if let Some(method) = self.agent_method(id, name) {
                self.note_impure_call();
                return self.call_function(method, vec![receiver], args, expected, span);
            }
            if name.text == "stop" && args.is_empty() {
                self.note_impure_call();
                let stop = self.stop_method(id);
                return self.program.call(stop, vec![receiver], span);
            }
        }
        let is_field = self.fields_of(&receiver.ty, None).iter().any(|field| {
            field.name == name.text && matches!(field.ty.without_nil(), Type::Function(_))
        });
        if !is_field && (self.callable(&name.text, name.span).is_some() || is_prelude(&name.text)) {
            let call = self.call_by_name(name, Some(receiver), args, expected, span);
            return call.unwrap_or(unknown(span));
        }
        let callee = match &receiver.ty {
            Type::Map(_, value)
                if **value != Type::Unknown
                    && !self.program.types.holds_function(value)
                    && crate::habits::for_member(&name.text).is_some() =>
            {
                self.no_such_member(&receiver, name)
            }
            _ => self.field(receiver, name),
        };
        self.call_value(callee, Vec::new(), args, span)
    }

    fn call_value(
        &mut self,
        callee: Expr,
        mut values: Vec<Expr>,
        args: &'ast [Argument],
        span: Span,
    ) -> Expr {
        let Type::Function(signature) = callee.ty.clone() else {
            values.extend(args.iter().map(|arg| self.value(&arg.value)));
            let hint = "only a function can be called";
            return self.unsuitable(Code::NotCallable, &callee, "is not a function", hint);
        };
        self.forbid_labels(args);
        for arg in args {
            let ty = signature.params.get(values.len()).unwrap_or(&Type::Unknown);
            values.push(self.guided(&arg.value, ty));
        }
        let (wanted, given) = (signature.params.len(), values.len());
        if given > wanted || (given == 0 && wanted > 0) {
            return self.wrong_count("this function", wanted, given, span);
        }
        if self.has_holes(&callee.ty) {
            let params = values.iter().map(|value| value.ty.clone()).collect();
            self.learn(&callee, &Type::function(params, Type::Unknown), Use::Read);
        }
        let pairs = values.into_iter().zip(&signature.params);
        let values: Vec<Expr> = pairs.map(|(value, ty)| self.coerce(value, ty)).collect();
        if given < wanted {
            return self.partial(callee, values, span);
        }
        self.note_impure_call();
        Expr::new(ExprKind::CallValue(Box::new(callee), values), signature.result.clone(), span)
    }

    pub(crate) fn forbid_labels(&mut self, args: &[Argument]) {
        for arg in args.iter().filter(|arg| arg.label.is_some() || arg.spread) {
            let message = "only a declared function takes named or spread arguments";
            self.report(Code::WrongArguments, arg.value.span, message, "pass it by position");
        }
    }

    pub(crate) fn wrong_count(
        &mut self,
        what: &str,
        wanted: usize,
        given: usize,
        span: Span,
    ) -> Expr {
        let message = format!("{what} takes {}, not {given}", counted(wanted, "argument"));
        let hint = if given > wanted { "remove what is too much" } else { "add what is missing" };
        self.report(Code::WrongArguments, span, message, hint)
    }

    fn call_variant(
        &mut self,
        ty: &Type,
        position: usize,
        args: &'ast [Argument],
        span: Span,
    ) -> Expr {
        let fields = self.fields_of(ty, Some(position));
        if args.len() != fields.len() {
            self.note_arguments(args);
            return self.wrong_count("this variant", fields.len(), args.len(), span);
        }
        let mut given = Vec::new();
        for (arg, field) in args.iter().zip(&fields) {
            let positional = || ast::Name { text: field.name.clone(), span: arg.value.span };
            arg.label.iter().for_each(|label| self.note_field(ty, Some(position), label));
            let name = arg.label.clone().unwrap_or_else(positional);
            let field = fields.iter().find(|field| field.name == name.text).unwrap_or(field);
            given.push((name, self.guided(&arg.value, &field.ty)));
        }
        self.construct(ty, Some(position), given, span)
    }

    fn call_function(
        &mut self,
        id: FuncId,
        leading: Vec<Expr>,
        args: &'ast [Argument],
        expected: &Type,
        span: Span,
    ) -> Expr {
        let params = self.program.functions[id].params.clone();
        let names: Vec<String> =
            params.iter().map(|param| self.program.variables[*param].name.clone()).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let guide = self.guide_for(id, params.len(), false, expected);
        let Some(placed) = self.place_arguments(id, &names, leading, args, &guide, span) else {
            self.note_arguments(args);
            let result = self.program.functions[id].result.clone();
            return Expr { ty: self.program.types.substitute(&result, &guide), ..unknown(span) };
        };
        let mut block = Block::new();
        let mut slots = self.in_declared_order(placed, &names, Self::early_argument, &mut block);

        self.fill_defaults(id, &mut slots, &mut block);
        let given = slots.iter().take_while(|slot| slot.is_some()).count();
        if given < slots.len() && (args.is_empty() || slots[given..].iter().any(Option::is_some)) {
            let message = format!("the argument `{}` is missing", names[given]);
            return self.report(Code::WrongArguments, span, message, "add it to the call");
        }
        let values = Vec::from_iter(slots.into_iter().flatten());
        for (value, param) in values.iter().zip(&params) {
            self.learn_variable(*param, &value.ty, Use::Write);
        }
        if given < params.len() {
            return Expr::block(block, self.partial_call(id, values, expected, span));
        }
        self.note_call(id);
        let mut bindings = self.bindings_for(id, values.iter().enumerate(), &guide, false);
        let result = self.program.functions[id].result.clone();
        let own_result = self.program.types.substitute(&result, &bindings);
        if !self.converts(&own_result, expected) {
            bindings = self.bindings_for(id, values.iter().enumerate(), &guide, true);
        }
        Expr::block(block, self.bound_call(id, values, &bindings, span))
    }
}
