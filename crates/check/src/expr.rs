//! Expressions: the dispatch, names, and `if`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, Stmt, StmtKind, Type, falls_through};
use mochi_syntax::ast;

use crate::Checker;
use crate::cast::required;
use crate::coerce::void;
use crate::either::narrowed_from;
use crate::foreign::NATIVE;
use crate::infer::Fact;
use crate::report::{suggest, unknown};
use crate::scope::Symbol;
use crate::type_syntax::primitive;

#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    /// It stands as a statement, so its branches need not agree.
    Effect,
    /// The type only guides literals and lambdas; the caller converts.
    Value(&'a Type),
}

/// Whether evaluating it never gives a value, as with `panic(…)`.
pub(crate) fn diverges(value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::Block(block, None) if !falls_through(block))
}

impl<'ast> Checker<'ast> {
    /// An expression that has a value, where no type is expected.
    pub(crate) fn value(&mut self, expr: &'ast ast::Expr) -> Expr {
        self.guided(expr, &Type::Unknown)
    }

    pub(crate) fn guided(&mut self, expr: &'ast ast::Expr, expected: &Type) -> Expr {
        let value = self.expr(expr, expected);
        if value.ty == Type::Void { self.no_value(&value) } else { value }
    }

    pub(crate) fn no_value(&mut self, void: &Expr) -> Expr {
        let is_if = matches!(&void.kind, ExprKind::Block(block, None)
            if matches!(&block[..], [Stmt { kind: StmtKind::If { otherwise, .. }, .. }] if otherwise.is_empty()));
        let hint = match is_if {
            true => "an `if` that gives a value needs an `else`",
            false => "call it as a statement, or make it return something",
        };
        self.report(Code::TypeMismatch, void.span, "this gives no value", hint)
    }

    pub(crate) fn wanted(&mut self, expr: &'ast ast::Expr, wanted: Wanted) -> Expr {
        match (&expr.kind, wanted) {
            (ast::ExprKind::If { condition, then, otherwise }, _) => {
                self.if_expr(condition, then, otherwise.as_ref(), wanted, expr.span)
            }
            (ast::ExprKind::Match { subject, arms }, _) => {
                self.match_expr(subject, arms, wanted, expr.span)
            }
            // A reply that nothing reads need not be JSON.
            (ast::ExprKind::Fetch { .. }, Wanted::Effect) => self.expr(expr, &Type::String),
            (_, Wanted::Effect) => self.expr(expr, &Type::Unknown),
            (_, Wanted::Value(expected)) => self.expr(expr, expected),
        }
    }

    pub(crate) fn expr(&mut self, expr: &'ast ast::Expr, expected: &Type) -> Expr {
        use ast::ExprKind as Syntax;
        let span = expr.span;
        let value = match &expr.kind {
            Syntax::Nil => Expr::new(ExprKind::Nil, Type::Unknown.optional(), span),
            Syntax::Bool(value) => Expr::bool(*value, span),
            Syntax::Int(value) => Expr::int(*value, span),
            Syntax::HugeInt(digits) => self.huge_int(digits, expected, span),
            Syntax::Float(value) => Expr::new(ExprKind::Float(*value), Type::Float, span),
            Syntax::String(text) => {
                self.warn_of_placeholder(text, span);
                Expr::string(text, span)
            }
            Syntax::Name(name) => self.name(name, expected, span),
            Syntax::List(items) => self.list(items, expected, span),
            Syntax::Set(items) => self.set(items, expected, span),
            Syntax::Braces { name, entries } => self.braces(name.as_ref(), entries, expected, span),
            Syntax::Unary(ast::UnaryOp::Not, operand) => self.condition(operand).negated(),
            Syntax::Unary(ast::UnaryOp::Negate, operand) => {
                let operand = self.guided(operand, expected);
                self.negate(operand)
            }
            Syntax::Binary(op, left, right) => self.binary_expr(*op, left, right, expected, span),
            Syntax::Range { .. } => self.range_list(expr),
            Syntax::Cast(value, ty) if let Syntax::Generate { target, settings } = &value.kind => {
                self.generate(target, settings, Some(ty), expected, span)
            }
            Syntax::Cast(value, ty) => {
                let ty = self.value_type(ty);
                let value = self.guided(value, &ty);
                self.cast(value, &ty, span)
            }
            Syntax::Is(value, ty) => self.is_expr(value, ty, span),
            Syntax::Field { base, name, .. } if let Some(name) = self.qualified(base, name) => {
                self.name(&name.text, expected, span)
            }
            Syntax::Field { base, name, optional } => {
                self.chained(base, *optional, |checker, base| checker.field(base, name))
            }
            Syntax::Index { base, index, optional } => self.chained(base, *optional, |c, base| {
                let element = c.index(base, index);
                if *optional { c.element_or_nil(element) } else { element }
            }),
            Syntax::Slice { base, start, end } => {
                let base = self.value(base);
                self.slice_expr(base, start.as_deref(), end.as_deref())
            }
            Syntax::Call { .. } if self.prelude_call(expr).is_some_and(|(f, _)| f == "range") => {
                self.range_list(expr)
            }
            Syntax::Call { callee, args } => self.call(callee, args, expected, span),
            Syntax::Lambda(function) => self.lambda(function, expected, span),
            Syntax::If { .. } | Syntax::Match { .. } => self.wanted(expr, Wanted::Value(expected)),
            Syntax::Query(query) => self.query(query, expected, span),
            Syntax::Load(transfer, ty) => self.load(transfer, ty.as_ref(), expected, span),
            Syntax::Save(value, transfer) => self.save(value, transfer, span),
            Syntax::LogicQuery(goal) => self.logic_query(goal, expected, span),
            Syntax::Fetch { url, options, ty } => {
                self.fetch(url, options.as_deref(), ty.as_ref(), expected, span)
            }
            Syntax::Generate { target, settings } => {
                self.generate(target, settings, None, expected, span)
            }
            Syntax::Async(value) => self.task(value, expected, span),
            Syntax::Await(future) => self.awaited(future, span),
            Syntax::Spawn(value) => self.spawn(value, expected, span),
            Syntax::Error => unknown(span),
        };
        if value.ty == Type::Unknown && !diverges(&value) {
            self.first_unknown.get_or_insert(span);
        }
        Expr { span, ..value }
    }

    fn name(&mut self, name: &str, expected: &Type, span: Span) -> Expr {
        let symbol = self.scopes.meanings(name, span.start).next().cloned();
        self.note_value(name, span, symbol.as_ref());
        match symbol {
            Some(Symbol::Variable(var)) => {
                let value = self.narrowed(self.program.read(var, span));
                let is_lenient =
                    self.hints.holds(self.program.variables[var].span, Fact::MadeOptional);
                match value.ty {
                    Type::Optional(_) if is_lenient => {
                        required(value, &format!("no entry for `{name}`"))
                    }
                    _ => value,
                }
            }
            Some(Symbol::Alias(value)) => self.narrowed(value),
            Some(Symbol::Function(id)) => self.partial_call(id, Vec::new(), expected, span),
            Some(Symbol::Method(id, receiver)) => {
                self.partial_call(id, vec![self.program.read(receiver, span)], expected, span)
            }
            None => match self.variant(name, span, expected) {
                Some((union, position)) => self.variant_value(union, position, span),
                None => match self
                    .math_constant(name, span)
                    .or_else(|| self.prelude_value(name, expected, span))
                {
                    Some(function) => function,
                    None => self.unknown_name(name, span),
                },
            },
        }
    }

    pub(crate) fn unknown_name(&mut self, name: &str, span: Span) -> Expr {
        if let Some(function) = name.strip_prefix(NATIVE) {
            let hint = "call it, or pass it where a function of a known type is expected";
            return self.report(
                Code::CannotInfer,
                span,
                format!("`math.{function}` is no value here"),
                hint,
            );
        }
        if self.explain_foreign(name, span) || self.explain_qualified(name, span) {
            return unknown(span);
        }
        if self.packages.imported(name, span.start).is_some() {
            let hint = format!("name something in it, as in `{name}.item`");
            return self.report(
                Code::UnknownName,
                span,
                format!("`{name}` is a package, not a value"),
                hint,
            );
        }
        let prelude = Builtin::all()
            .iter()
            .flat_map(|entry| entry.names)
            .copied()
            .filter(|it| !it.starts_with(NATIVE));
        let types = &self.declarations.namespaces[self.packages.at(span.start)].types;
        let hint = if matches!(types.get(name), Some(Type::Union(_))) {
            "it is a union: write the name of a variant alone".to_owned()
        } else if types.contains_key(name) {
            format!(
                "it is a type: make a record with `{name} {{ field: value }}`, and state any type \
                 arguments on the variable"
            )
        } else if let Some(hint) = crate::habits::for_value(name) {
            hint.to_owned()
        } else if primitive(name).is_some() {
            "it is a type; after `as` or `is`, a union needs brackets: `(int | string)`".to_owned()
        } else {
            let known = self.scopes.names(span.start).chain(prelude).chain(["print"]);
            suggest(
                name,
                known,
                "declare it above with `let` or `var`, or anywhere as `fun name(…)`",
            )
        };
        self.report(Code::UnknownName, span, format!("`{name}` is not declared"), hint)
    }

    fn is_expr(&mut self, value: &'ast ast::Expr, written: &ast::Type, span: Span) -> Expr {
        let value = self.value(value);
        match &written.kind {
            ast::TypeKind::Nil => self.nil_test(value),
            ast::TypeKind::Named(name, _)
                if self.variant(&name.text, name.span, &value.ty).is_some() =>
            {
                self.variant_test(value, name)
            }
            _ => {
                let ty = self.value_type(written);
                self.type_test(value, &ty, span)
            }
        }
    }

    /// A range outside a loop is the list of its numbers.
    fn range_list(&mut self, expr: &'ast ast::Expr) -> Expr {
        let span = expr.span;
        let Some((start, end, inclusive)) = self.range_bounds(expr) else {
            let hint = "write `range(end)` or `range(start, end)`";
            return self.report(Code::WrongArguments, span, "`range` takes 1 or 2 arguments", hint);
        };
        let mut block = Block::new();
        let empty = Expr::new(ExprKind::List(Vec::new()), Type::list(Type::Int), span);
        let numbers = self.program.temporary("numbers", empty, &mut block);
        let (id, var) = (self.program.new_loop(), self.program.variable("n", Type::Int, span));
        let body = vec![Stmt::change(Builtin::Push, numbers.clone(), self.program.read(var, span))];
        block.push(Stmt::new(StmtKind::ForRange { id, var, start, end, inclusive, body }, span));
        Expr::block(block, numbers)
    }

    fn if_expr(
        &mut self,
        condition: &'ast ast::Expr,
        then: &'ast ast::Block,
        otherwise: Option<&'ast ast::Block>,
        wanted: Wanted,
        span: Span,
    ) -> Expr {
        let wanted = if otherwise.is_some() { wanted } else { Wanted::Effect };
        let condition = self.condition(condition);
        let before = self.narrowing.present.clone();
        let mut ends = Vec::new();
        let mut branches = [(Some(then), true), (otherwise, false)].map(|(block, outcome)| {
            self.narrowing.present.clone_from(&before);
            self.assume(&condition, outcome);
            let branch = block.map_or(void(Block::new(), span), |block| self.branch(block, wanted));
            if !diverges(&branch) {
                ends.push(self.narrowing.present.clone());
            }
            branch
        });
        self.rejoin(ends);

        let ty = self.unify_branches(&mut branches, wanted);
        let [then, otherwise] = branches;
        if ty == Type::Void {
            let kind = StmtKind::If {
                condition,
                then: statements(then),
                otherwise: statements(otherwise),
            };
            return void(vec![Stmt::new(kind, span)], span);
        }
        condition.choose(then, otherwise)
    }

    /// A block, whose value is that of its last expression.
    pub(crate) fn branch(&mut self, block: &'ast ast::Block, wanted: Wanted) -> Expr {
        let is_code = |stmt: &ast::Stmt| {
            !matches!(stmt.kind, ast::StmtKind::Comment { .. } | ast::StmtKind::Blank)
        };
        let last = block.statements.iter().rposition(is_code);
        let (Wanted::Value(_), Some(last)) = (wanted, last) else {
            return void(self.block(block), block.span);
        };
        let ast::StmtKind::Expr(value) = &block.statements[last].kind else {
            return void(self.block(block), block.span);
        };
        self.scopes.enter();
        let mut before = self.statements(&block.statements[..last]);
        before.extend(self.statements(&block.statements[last + 1..]));
        let value = self.wanted(value, wanted);
        self.scopes.leave();
        if value.ty == Type::Void || diverges(&value) {
            before.extend(statements(value));
            return void(before, block.span);
        }
        Expr::block(before, value)
    }

    /// Gives the branches of an `if` or a `match` one type.
    pub(crate) fn unify_branches(&mut self, branches: &mut [Expr], wanted: Wanted) -> Type {
        let Wanted::Value(expected) = wanted else { return Type::Void };
        let types: Vec<Type> =
            branches.iter().filter(|branch| !diverges(branch)).map(|b| b.ty.clone()).collect();
        if types.is_empty() || types.contains(&Type::Void) {
            return Type::Void;
        }
        // What is expected is only a guide: `(if c then 1 else 2) / 4` divides ints wherever it is.
        let own = types.iter().try_fold(Type::Unknown, |all, ty| self.common(&all, ty));
        let fits = !self.has_holes(expected) && types.iter().all(|ty| self.converts(ty, expected));
        let ty = match own {
            Some(own) if *expected != Type::Any || types.iter().all(|ty| *ty == own) => {
                self.fill(&own, expected)
            }
            _ if fits => expected.clone(),
            // Each arm may give a subject that it has narrowed in its own way.
            _ => branches
                .iter()
                .filter_map(|branch| Some(&narrowed_from(branch)?.ty))
                .find(|whole| types.iter().all(|ty| self.converts(ty, whole)))
                .unwrap_or(&types[0])
                .clone(),
        };
        for branch in branches {
            *branch = match diverges(branch) {
                true => Expr { ty: ty.clone(), ..branch.take() },
                false => self.coerce(branch.take(), &ty),
            };
        }
        ty
    }
}

/// The statements that evaluate `value` for its effect.
pub(crate) fn statements(value: Expr) -> Block {
    match value.kind {
        ExprKind::Block(block, None) => block,
        _ => vec![Stmt::expr(value)],
    }
}
