//! Fields, elements and slices.

use mochi_diagnostics::Code;
use mochi_ir::{Arithmetic, Builtin, Expr, ExprKind, Type};
use mochi_syntax::ast;

use crate::infer::{Fact, Use};
use crate::report::unknown;
use crate::{Checker, habits};

impl<'ast> Checker<'ast> {
    /// Applies `access` to a base, which `?.` and `?[` allow to be nil.
    pub(crate) fn chained(
        &mut self,
        base: &'ast ast::Expr,
        optional: bool,
        access: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let mut base = self.value(base);
        if optional {
            base = self.asking_for_nil(base);
        }
        if (optional || self.is_unmatched_row(&base)) && base.ty.admits_nil() {
            return self.when_present(base, access);
        }
        access(self, base)
    }

    /// As in SQL, the fields of a row that an outer join did not find are nil.
    fn is_unmatched_row(&self, value: &Expr) -> bool {
        let declaration = value.as_var().map(|var| self.program.variables[var].span);
        matches!(value.ty, Type::Optional(_))
            && declaration.is_some_and(|span| self.hints.holds(span, Fact::MayBeUnmatched))
    }

    pub(crate) fn field(&mut self, base: Expr, name: &ast::Name) -> Expr {
        self.note_member(&base.ty, name);
        match &base.ty {
            Type::Record(id) => {
                let fields = &self.program.types.records[*id].fields;
                if let Some(position) = fields.iter().position(|field| field.name == name.text) {
                    return self.record_field(base, position);
                }
                match self.methods.get(&(self.method_owner(*id), name.text.as_str())) {
                    Some(method) => {
                        self.partial_call(*method, vec![base], &Type::Unknown, name.span)
                    }
                    None => self.unknown_field(&base.ty, &fields.clone(), name),
                }
            }
            Type::Map(key, _) if self.converts(&Type::String, key) => {
                self.element(base, Expr::string(&name.text, name.span))
            }
            Type::Any => self.element(base, Expr::string(&name.text, name.span)),
            Type::Agent(id) => self.agent_field(*id, base, name),
            Type::Union(_) => {
                let hint = "use `match` to reach the fields of a variant";
                self.unsuitable(Code::UnknownField, &base, "has no fields of its own", hint)
            }
            _ => self.no_such_member(&base, name),
        }
    }

    pub(crate) fn no_such_member(&mut self, base: &Expr, name: &ast::Name) -> Expr {
        let what = format!("has no field `{}`", name.text);
        let otherwise = "only a record has fields; `mochi cheatsheet` lists the functions";
        let hint = habits::for_member(&name.text).unwrap_or(otherwise);
        self.unsuitable(Code::UnknownField, base, &what, hint)
    }

    pub(crate) fn record_field(&mut self, record: Expr, position: usize) -> Expr {
        match record.kind {
            // A query's group is such a literal, so it need never be built.
            ExprKind::Record(mut values) if values.iter().all(|v| v.as_var().is_some()) => {
                values.swap_remove(position)
            }
            _ => self.narrowed(self.program.field(record, position)),
        }
    }

    /// A group's items, or any other value as it is.
    pub(crate) fn group_items(&mut self, value: Expr) -> Expr {
        let Type::Record(id) = value.ty else { return value };
        let names = self.program.types.records[id].fields.iter().map(|field| field.name.as_str());
        let is_group = self.is_structural(id) && names.eq(["key", "items"]);
        if is_group { self.record_field(value, 1) } else { value }
    }

    pub(crate) fn index(&mut self, base: Expr, index: &'ast ast::Expr) -> Expr {
        if let ast::ExprKind::Range { start, end, inclusive } = &index.kind {
            let start = self.expect(start, &Type::Int);
            let mut end = self.expect(end, &Type::Int);
            if *inclusive {
                if matches!(end.kind, ExprKind::Int(-1)) {
                    return self.slice(base, start, None);
                }
                let one = Box::new(Expr::int(1, end.span));
                end = end.map(Type::Int, |end| ExprKind::Arithmetic(Arithmetic::Add, end, one));
            }
            return self.slice(base, start, Some(end));
        }
        let key_type = match &base.ty {
            Type::Map(key, _) => (**key).clone(),
            _ => Type::Unknown,
        };
        let index = self.guided(index, &key_type);
        self.element(base, index)
    }

    pub(crate) fn element(&mut self, base: Expr, index: Expr) -> Expr {
        let span = base.span;
        match (base.ty.clone(), &index.kind) {
            (Type::List(_), _) => base.index(self.coerce(index, &Type::Int)),
            (Type::Any, _) => base.index(self.coerce(index, &Type::Any)),
            (Type::String, _) => {
                let args = vec![base, self.coerce(index, &Type::Int)];
                Expr::builtin(Builtin::TextAt, args, Type::String, span)
            }
            (Type::Map(key_type, value_type), _) => {
                self.learn(&base, &Type::map(index.ty.clone(), Type::Unknown), Use::Write);
                let key = Box::new(self.coerce(index, &key_type));
                base.map((*value_type).clone(), |map| ExprKind::Lookup(map, key))
            }
            (Type::Record(id), key) => {
                let fields = &self.program.types.records[id].fields;
                if let ExprKind::String(text) = key
                    && (!self.is_structural(id) || fields.iter().any(|field| field.name == *text))
                {
                    return self.field(base, &ast::Name { text: text.clone(), span: index.span });
                }
                let map_type = self.as_map_type(id);
                self.learn(&base, &map_type, Use::Write);
                let map = self.coerce(base, &map_type);
                self.element(map, index)
            }
            (Type::Unknown, _) => unknown(span),
            _ => {
                let hint = "only a list, a map or a string has elements";
                self.unsuitable(Code::NotACollection, &base, "cannot be indexed", hint)
            }
        }
    }

    /// For `xs?[i]`.
    pub(crate) fn element_or_nil(&mut self, element: Expr) -> Expr {
        match element.kind {
            ExprKind::Index { base, index, .. } if base.ty != Type::Any => {
                let ty = element.ty.optional();
                Expr::builtin(Builtin::ListGet, vec![*base, *index], ty, element.span)
            }
            _ => self.asking_for_nil(element),
        }
    }

    pub(crate) fn slice_expr(
        &mut self,
        base: Expr,
        start: Option<&'ast ast::Expr>,
        end: Option<&'ast ast::Expr>,
    ) -> Expr {
        let start = start.map_or(Expr::int(0, base.span), |start| self.expect(start, &Type::Int));
        let end = end.map(|end| self.expect(end, &Type::Int));
        self.slice(base, start, end)
    }

    pub(crate) fn slice(&mut self, base: Expr, start: Expr, mut end: Option<Expr>) -> Expr {
        let (ty, span) = (base.ty.clone(), base.span);
        let builtin = match (&ty, &end) {
            (Type::List(_), Some(_)) => Builtin::ListSlice,
            (Type::List(_), None) => Builtin::ListFrom,
            (Type::String, Some(_)) => Builtin::TextSlice,
            (Type::String, None) => Builtin::TextFrom,
            (Type::Any, _) => {
                end.get_or_insert(Expr::int(i64::from(i32::MAX), span));
                Builtin::AnySlice
            }
            _ => {
                let hint = "only a list or a string has slices";
                return self.unsuitable(Code::NotACollection, &base, "cannot be sliced", hint);
            }
        };
        Expr::builtin(builtin, [base, start].into_iter().chain(end).collect(), ty, span)
    }
}
