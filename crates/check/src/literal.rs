//! Literals of huge ints, lists, sets and maps.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Expr, ExprKind, Type};
use mochi_syntax::ast::{self, Entry};

use crate::Checker;
use crate::report::unknown;

impl<'ast> Checker<'ast> {
    pub(crate) fn huge_int(&mut self, digits: &str, expected: &Type, span: Span) -> Expr {
        match (expected.without_nil(), digits.parse::<f64>()) {
            (Type::BigInt | Type::BigRat, _) => {
                Expr::new(ExprKind::BigInt(digits.to_owned()), Type::BigInt, span)
            }
            (Type::Float, Ok(value)) if value.is_finite() => {
                Expr::new(ExprKind::Float(value), Type::Float, span)
            }
            _ => {
                let hint = "write `as bigint` after it for an integer of any size";
                self.report(Code::InvalidLiteral, span, "this number does not fit in an int", hint)
            }
        }
    }

    /// Values of one type: the expected one if they all fit it, or else the narrowest.
    fn alike(&mut self, values: Vec<Expr>, expected: &Type) -> (Vec<Expr>, Type) {
        let fits = values.iter().all(|value| self.converts(&value.ty, expected));
        let start = if fits { expected.clone() } else { Type::Unknown };
        let ty = match self.has_holes(&start) {
            true => values.iter().fold(start, |all, value| self.join(&all, &value.ty)),
            false => start,
        };
        // A literal of mixed types has no stated type to blame, so report against the expected one.
        let ty =
            if fits || ty != Type::Any || self.has_holes(expected) { ty } else { expected.clone() };
        (self.coerce_all(values, &ty), ty)
    }

    fn elements(&mut self, items: &'ast [ast::Expr], expected: &Type) -> (Vec<Expr>, Type) {
        let collections = Vec::from_iter(
            self.alternatives(expected.without_nil()).iter().filter_map(Type::element).cloned(),
        );
        let element = if let [only] = collections.as_slice() { only } else { &Type::Unknown };
        let values = items.iter().map(|item| self.guided(item, element)).collect();
        self.alike(values, element)
    }

    pub(crate) fn list(&mut self, items: &'ast [ast::Expr], expected: &Type, span: Span) -> Expr {
        let (values, element) = self.elements(items, expected);
        Expr::new(ExprKind::List(values), Type::list(element), span)
    }

    pub(crate) fn set(&mut self, items: &'ast [ast::Expr], expected: &Type, span: Span) -> Expr {
        let (values, member) = self.elements(items, expected);
        Expr::new(ExprKind::Set(values), Type::set(self.key_type(&member, span)), span)
    }

    pub(crate) fn braces(
        &mut self,
        name: Option<&ast::Name>,
        entries: &'ast [Entry],
        expected: &Type,
        span: Span,
    ) -> Expr {
        let expected = expected.without_nil();
        if let Some(name) = name {
            return self.named_literal(name, entries, expected, span);
        }
        let is_keyed = |entry: &Entry| matches!(entry, Entry::Keyed(..));
        match expected {
            Type::Set(_) if entries.is_empty() => self.set(&[], expected, span),
            Type::Record(id) if !self.is_structural(*id) => {
                self.record_literal(expected, None, entries, span)
            }
            Type::Map(..) => self.map_literal(entries, expected, span),
            _ if entries.is_empty() || entries.iter().any(is_keyed) => {
                self.map_literal(entries, expected, span)
            }
            _ => self.structural_literal(entries, expected, span),
        }
    }

    fn map_literal(&mut self, entries: &'ast [Entry], expected: &Type, span: Span) -> Expr {
        let (key_type, value_type) = match expected {
            Type::Map(key, value) => (&**key, &**value),
            _ => (&Type::Unknown, &Type::Unknown),
        };
        let entry = |entry: &'ast Entry| match entry {
            Entry::Field(name, value) => {
                (Expr::string(&name.text, name.span), self.guided(value, value_type))
            }
            Entry::Keyed(key, value) => {
                (self.guided(key, key_type), self.guided(value, value_type))
            }
            Entry::Spread(value) => (self.not_built("`...` in a map", value.span), unknown(span)),
        };
        let (keys, values) = entries.iter().map(entry).unzip();
        let (keys, key_type) = self.alike(keys, key_type);
        let (values, value_type) = self.alike(values, value_type);
        let ty = Type::map(self.key_type(&key_type, span), value_type);
        Expr::new(ExprKind::Map(keys.into_iter().zip(values).collect()), ty, span)
    }
}
