//! `let`, `var`, and the variables of loops.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, Stmt, StmtKind, Type, VarId};
use mochi_syntax::ast::{self, Binding};

use crate::Checker;
use crate::infer::Fact;
use crate::report::unknown;
use crate::scope::Symbol;

pub(crate) fn is_lookup(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Lookup(..) | ExprKind::Builtin(Builtin::Require | Builtin::First, _) => true,
        ExprKind::Index { base, .. } => base.ty == Type::Any,
        _ => false,
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declaration(
        &mut self,
        constant: bool,
        binding: &'ast Binding,
        written: Option<&ast::Type>,
        value: Option<&'ast ast::Expr>,
        span: Span,
        out: &mut Block,
    ) {
        let stated = written.map(|ty| self.value_type(ty));
        let value = match (value, &stated, binding) {
            (Some(value), Some(ty), _) => self.expect(value, ty),
            (Some(value), None, Binding::Name(name)) => self.initial_value(name, value, constant),
            (Some(value), None, _) => self.value(value),
            (None, Some(ty), _) => self.zero(ty, span),
            (None, None, _) => {
                let message = "this declaration has neither a type nor a value";
                self.report(Code::CannotInfer, span, message, "add `= value` or `: type`")
            }
        };
        let first = out.len();
        self.bind(binding, value, constant, span.end, out);
        for stmt in &mut out[first..] {
            stmt.span = span;
            if let StmtKind::Let(var, _) = stmt.kind {
                self.program.variables[var].annotated = stated.is_some();
            }
        }
    }

    /// The first value of a variable without a stated type, as the type that its uses call for.
    fn initial_value(&mut self, name: &ast::Name, expr: &'ast ast::Expr, constant: bool) -> Expr {
        let declaration = name.span;
        let hint = self.hints.type_of(declaration);
        let mut value = self.expr(expr, &hint);
        if value.ty == Type::Void {
            return self.no_value(&value);
        }
        if is_lookup(&value) {
            self.hints.note(declaration, Fact::HoldsLookup);
        }
        if self.hints.holds(declaration, Fact::AskedForNil) {
            let is_present = !value.ty.admits_nil() && value.ty != Type::Unknown;
            if is_present || matches!(value.kind, ExprKind::Nil) {
                self.hints.note(declaration, Fact::MadeOptional);
            }
            value = self.asking_for_nil(value).wrapped();
        }
        // A variable that only waits for another's type must not learn from its own uses.
        let is_literal_record = !constant && matches!(value.kind, ExprKind::Record(_));
        let is_open = (self.has_holes(&value.ty) && value.ty != Type::Unknown)
            || self.hints.is_open(declaration)
            || (is_literal_record
                && matches!(value.ty, Type::Record(id) if self.is_structural(id)));
        if !is_open {
            return value;
        }
        let ty = self.inferred(declaration, &value.ty);
        self.coerce(value, &ty)
    }

    /// Declares `name`, hiding earlier meanings from the offset `from`.
    pub(crate) fn define_variable(
        &mut self,
        name: &ast::Name,
        ty: Type,
        constant: bool,
        from: u32,
    ) -> VarId {
        self.suggest_type_name(&ty, &name.text);
        let var = self.program.variable(&name.text, ty, name.span);
        self.program.variables[var].constant = constant;
        self.scopes.declare(&name.text, Symbol::Variable(var), from);
        self.note_variable(name.span, var);
        var
    }

    pub(crate) fn bind_name(
        &mut self,
        name: &ast::Name,
        value: Expr,
        constant: bool,
        from: u32,
        out: &mut Block,
    ) {
        let var = self.define_variable(name, value.ty.clone(), constant, from);
        out.push(Stmt::declare(var, value));
    }

    /// The variable of a loop. `out` takes the statements that destructure it.
    pub(crate) fn bind_item(
        &mut self,
        binding: &'ast Binding,
        ty: Type,
        iterable: Span,
        out: &mut Block,
    ) -> VarId {
        if let Binding::Name(name) = binding {
            return self.define_variable(name, ty, false, iterable.end);
        }
        let var = self.program.variable("item", ty, iterable);
        self.bind(binding, self.program.read(var, iterable), false, iterable.end, out);
        var
    }

    fn bind(&mut self, binding: &Binding, value: Expr, constant: bool, from: u32, out: &mut Block) {
        let parts = match binding {
            Binding::Name(name) => vec![(name, value)],
            Binding::List { items, rest } => {
                let list = self.reusable("items", value, out);
                let mut parts = self.positional(items.iter(), &list);
                if let Some(rest) = rest {
                    let start = Expr::int(items.len() as i64, rest.span);
                    parts.push((rest, self.slice(list, start, None)));
                }
                parts
            }
            Binding::Pair(first, second) => {
                let pair = self.reusable("pair", value, out);
                self.positional([first, second].into_iter(), &pair)
            }
            Binding::Fields(fields) => {
                let record = self.reusable("record", value, out);
                fields.iter().map(|(key, name)| (name, self.field(record.clone(), key))).collect()
            }
        };
        for (name, part) in parts {
            self.bind_name(name, part, constant, from, out);
        }
    }

    fn positional<'a>(
        &mut self,
        names: impl Iterator<Item = &'a ast::Name>,
        list: &Expr,
    ) -> Vec<(&'a ast::Name, Expr)> {
        let element = |(name, position): (&'a ast::Name, i64)| {
            (name, self.element(list.clone(), Expr::int(position, name.span)))
        };
        names.zip(0..).map(element).collect()
    }

    /// What a declaration with a type and no value holds.
    pub(crate) fn zero(&mut self, ty: &Type, span: Span) -> Expr {
        self.zero_within(ty, span, &mut Vec::new()).unwrap_or_else(|| {
            let message = format!("{} has no zero value", self.show(ty));
            self.report(Code::InvalidType, span, message, "give the declaration a value")
        })
    }

    fn zero_within(&mut self, ty: &Type, span: Span, enclosing: &mut Vec<Type>) -> Option<Expr> {
        if enclosing.contains(ty) {
            return None;
        }
        let mut zeros = |checker: &mut Self, fields: Vec<mochi_ir::Field>| {
            enclosing.push(ty.clone());
            let zeros = fields.iter().map(|field| checker.zero_within(&field.ty, span, enclosing));
            let zeros: Option<Vec<Expr>> = zeros.collect();
            enclosing.pop();
            zeros
        };
        let kind = match ty {
            Type::Unknown | Type::Void => return Some(unknown(span)),
            Type::Int | Type::Float | Type::BigInt | Type::BigRat => {
                return Some(self.coerce(Expr::int(0, span), ty));
            }
            Type::Parameter(_) | Type::Agent(_) | Type::Handle(..) => return None,
            Type::Bool => ExprKind::Bool(false),
            Type::String => ExprKind::String(String::new()),
            Type::Any | Type::Optional(_) => ExprKind::Nil,
            Type::List(_) => ExprKind::List(Vec::new()),
            Type::Set(_) => ExprKind::Set(Vec::new()),
            Type::Map(..) => ExprKind::Map(Vec::new()),
            Type::Record(id) => {
                let fields = self.program.types.records[*id].fields.clone();
                ExprKind::Record(zeros(self, fields)?)
            }
            Type::Union(id) => {
                let variants = self.program.types.unions[*id].variants.clone();
                variants.into_iter().enumerate().find_map(|(position, variant)| {
                    Some(ExprKind::Variant(position, zeros(self, variant.fields)?))
                })?
            }
            Type::Function(signature) => {
                let param = |ty: &Type| self.program.variable("value", ty.clone(), span);
                let params = signature.params.iter().map(param).collect();
                let id = self.program.function("", params, signature.result.clone(), span);
                let fault = Stmt::fault("a function was called before it was given a value", span);
                ExprKind::Lambda(id, vec![fault])
            }
        };
        Some(Expr::new(kind, ty.clone(), span))
    }
}
