//! The wording that several kinds of mistake share.

pub(crate) use mochi_diagnostics::suggest;
use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Expr, ExprKind, Type};

use crate::Checker;
use crate::scope::Symbol;

pub(crate) const NARROW_FIRST: &str = "find out which it is first, with `is` or `match`";

/// Stands for a value whose type is not known, so that one mistake is reported once.
pub(crate) fn unknown(span: Span) -> Expr {
    Expr::new(ExprKind::Nil, Type::Unknown, span)
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Checker<'_> {
    /// Gives a stand-in for the faulty expression.
    pub(crate) fn report(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Expr {
        self.diagnostics.push(Diagnostic::new(code, span, message, hint));
        unknown(span)
    }

    /// Whether the last report was about this place. A value may also be unknown only for now.
    pub(crate) fn has_failed_at(&self, span: Span) -> bool {
        self.diagnostics.last().is_some_and(|last| last.is_error() && last.span == span)
    }

    pub(crate) fn not_built(&mut self, construct: &str, span: Span) -> Expr {
        let message = format!("this compiler does not support {construct} yet");
        self.report(Code::NotBuilt, span, message, "write this part of the program without it")
    }

    pub(crate) fn mismatch(&mut self, value: &Expr, expected: &Type) -> Expr {
        let message = format!("expected {}, found {}", self.show(expected), self.show(&value.ty));
        let hint = match (&value.ty, expected) {
            _ if matches!(value.kind, ExprKind::Nil) => {
                format!("only an optional type has nil: write `{}?`", self.spell(expected))
            }
            (Type::Optional(_), _) => return self.may_be_nil(value),
            (either, _) if self.program.types.is_either(either) => NARROW_FIRST.to_owned(),
            (Type::Void, _) => "this gives no value".to_owned(),
            (Type::Float | Type::BigInt | Type::String, Type::Int | Type::Float) => {
                format!("convert it with `as {}`", self.spell(expected))
            }
            (_, Type::String) => "convert it with `str(…)`".to_owned(),
            _ => "change the value, or the type that is expected here".to_owned(),
        };
        self.report(Code::TypeMismatch, value.span, message, hint)
    }

    /// Other languages have methods of these names that change the list itself.
    pub(crate) fn warn_if_dropped(&mut self, value: &Expr) {
        use mochi_ir::Builtin::{Append, ListConcat, Reverse, Sort, SortBy};

        let ExprKind::Builtin(builtin, _) = value.kind else { return };
        let hint = match builtin {
            Append => "write `push(xs, item)`, or `xs = append(xs, item)`",
            ListConcat | Reverse | Sort | SortBy => "assign the result, as in `xs = sort(xs)`",
            _ => return,
        };
        let message = "this makes a new list, which nothing keeps";
        self.report(Code::DroppedResult, value.span, message, hint);
    }

    /// In TypeScript's templates, `${name}` stands for a value.
    pub(crate) fn warn_of_placeholder(&mut self, text: &str, span: Span) {
        let Some(name) = crate::habits::placeholder(text) else { return };
        if matches!(self.scopes.meanings(name, span.start).next(), Some(Symbol::Variable(_))) {
            let message =
                format!("this string keeps its `${{…}}` as text, though `{name}` is a variable");
            let hint = "join the value to the text, as in `\"n = \" + str(n)`";
            self.report(Code::Placeholder, span, message, hint);
        }
    }

    pub(crate) fn may_be_nil(&mut self, value: &Expr) -> Expr {
        let message = format!("this {} may be nil", self.show(&value.ty));
        let hint = "compare it with nil first, or give a default with `??`";
        self.report(Code::MayBeNil, value.span, message, hint)
    }

    /// For a value of the wrong kind altogether, as in "`int` cannot be indexed".
    pub(crate) fn unsuitable(&mut self, code: Code, value: &Expr, what: &str, hint: &str) -> Expr {
        match value.ty {
            Type::Unknown => unknown(value.span),
            Type::Optional(_) => self.may_be_nil(value),
            _ => {
                let hint =
                    if self.program.types.is_either(&value.ty) { NARROW_FIRST } else { hint };
                self.report(code, value.span, format!("{} {what}", self.show(&value.ty)), hint)
            }
        }
    }

    /// The words for a part of a type that is no data, if it has one.
    pub(crate) fn non_data(&self, ty: &Type) -> Option<&'static str> {
        let types = &self.program.types;
        if types.is_data(ty) {
            None
        } else if types.holds_function(ty) {
            Some("a function")
        } else if types.mentions(ty, |part| matches!(part, Type::Agent(_))) {
            Some("an agent")
        } else {
            Some("a future, a channel or a stream")
        }
    }

    /// Only data has a text, and a place in an `any`.
    pub(crate) fn require_data(&mut self, ty: &Type, doing: &str, span: Span) {
        if let Some(what) = self.non_data(ty) {
            self.not_built(&format!("{doing} {what}"), span);
        }
    }

    /// For a type whose values are compared as parts of others.
    pub(crate) fn require_equality(&mut self, ty: &Type, span: Span) {
        self.forbid_mixed_numbers(ty, span);
        if self.program.types.holds_reference(ty) {
            let message =
                "an agent or a channel can only be compared by itself, not inside a value";
            self.report(Code::InvalidType, span, message, "compare two of them with `==`");
        }
    }

    /// For a type whose values are sorted, grouped or made distinct.
    pub(crate) fn require_order(&mut self, ty: &Type, span: Span) {
        self.forbid_mixed_numbers(ty, span);
        if let Some(what) = self.non_data(ty) {
            let hint = "use a number, a string or a record that stands for it";
            self.report(
                Code::InvalidType,
                span,
                format!("{what} has no order, and is never a key"),
                hint,
            );
        }
    }

    pub(crate) fn show(&self, ty: &Type) -> String {
        format!("`{}`", self.spell(ty))
    }

    /// A type as Mochi writes it.
    pub(crate) fn spell(&self, ty: &Type) -> String {
        let types = &self.program.types;
        let arguments = || {
            types.generic(ty).map_or(String::new(), |generic| {
                format!(
                    "<{}>",
                    Vec::from_iter(generic.arguments.iter().map(|ty| self.spell(ty))).join(", ")
                )
            })
        };
        match ty {
            Type::Unknown => "_".to_owned(),
            Type::Void => "void".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Int => "int".to_owned(),
            Type::Float => "float".to_owned(),
            Type::BigInt => "bigint".to_owned(),
            Type::BigRat => "bigrat".to_owned(),
            Type::String => "string".to_owned(),
            Type::Any => "any".to_owned(),
            Type::List(element) => format!("list<{}>", self.spell(element)),
            Type::Set(element) => format!("set<{}>", self.spell(element)),
            Type::Map(key, value) => format!("map<{}, {}>", self.spell(key), self.spell(value)),
            Type::Optional(inner) if **inner == Type::Unknown => "nil".to_owned(),
            Type::Optional(inner) if types.is_either(inner) => {
                format!("{} | nil", self.spell(inner))
            }
            Type::Optional(inner) => format!("{}?", self.spell(inner)),
            Type::Union(_) if types.is_either(ty) => {
                Vec::from_iter(types.members(ty).into_iter().map(|ty| self.spell(ty))).join(" | ")
            }
            Type::Parameter(id) => types.parameters[*id].name.clone(),
            Type::Record(id) if types.records[*id].structural => {
                let fields = types.records[*id].fields.iter();
                let fields: Vec<_> =
                    fields.map(|f| format!("{}: {}", f.name, self.spell(&f.ty))).collect();
                format!("{{{}}}", fields.join(", "))
            }
            Type::Record(id) => types.records[*id].name.clone() + &arguments(),
            Type::Union(id) => types.unions[*id].name.clone() + &arguments(),
            Type::Agent(id) => types.agents[*id].name.clone(),
            Type::Handle(handle, item) if handle.is_generic() => {
                format!("{}<{}>", handle.word(), self.spell(item))
            }
            Type::Handle(handle, _) => handle.word().to_owned(),
            Type::Function(signature) => {
                let params: Vec<_> = signature.params.iter().map(|ty| self.spell(ty)).collect();
                format!("fun({}): {}", params.join(", "), self.spell(&signature.result))
            }
        }
    }
}
