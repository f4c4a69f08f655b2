//! Go's and Python's `math`, which the runtimes serve themselves.

use std::f64::consts;

use mochi_diagnostics::Span;
use mochi_ir::{Arithmetic, Builtin, Expr, ExprKind, Type};
use mochi_syntax::ast::{self, ExternKind};

use crate::Checker;
use crate::report::suggest;

/// Starts the names under which the prelude has these.
pub(crate) const NATIVE: &str = "native math.";
/// Ends such a name, if the call is to give an int.
pub(crate) const AS_INT: &str = " as int";

const GO: &str = "Abs Acos Asin Atan Atan2 Cbrt Ceil Cos Cosh E Exp Floor Hypot Ln10 Ln2 Log Log10 \
    Log2 Max Min Pi Pow Round Sin Sinh Sqrt Sqrt2 Tan Tanh Trunc";
const PYTHON: &str = "acos asin atan atan2 cbrt ceil cos cosh e exp fabs floor hypot inf log log10 \
    log2 nan pi pow sin sinh sqrt tan tanh tau trunc";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Go,
    Python,
}

impl Dialect {
    pub(super) fn of(language: &str, path: &str) -> Option<Dialect> {
        match (language, path) {
            ("go", "math") => Some(Dialect::Go),
            ("python", "math") => Some(Dialect::Python),
            _ => None,
        }
    }

    fn members(self) -> impl Iterator<Item = &'static str> {
        if self == Dialect::Go { GO } else { PYTHON }.split(' ')
    }

    /// `gives_int` is what an `extern` says. Without one, Python's roundings give ints.
    pub(super) fn prelude_name(self, member: &str, gives_int: Option<bool>) -> Option<String> {
        let name = self.members().find(|it| *it == member)?.to_lowercase().replace("fabs", "abs");
        let gives_int = gives_int.unwrap_or(self == Dialect::Python && rounds(&name));
        Some(format!("{NATIVE}{name}{}", if gives_int { AS_INT } else { "" }))
    }

    pub(super) fn advice(self, member: &str) -> String {
        let all = format!("this `math` has {}", Vec::from_iter(self.members()).join(", "));
        suggest(member, self.members(), &all)
    }
}

fn rounds(name: &str) -> bool {
    ["floor", "ceil", "round", "trunc"].iter().any(|it| name.ends_with(it))
}

impl Checker<'_> {
    pub(crate) fn math_constant(&self, name: &str, span: Span) -> Option<Expr> {
        let float = |value| Box::new(Expr::new(ExprKind::Float(value), Type::Float, span));
        let over_zero = |value| ExprKind::Arithmetic(Arithmetic::Divide, float(value), float(0.0));
        let kind = match name.strip_prefix(NATIVE)? {
            "pi" => ExprKind::Float(consts::PI),
            "tau" => ExprKind::Float(consts::TAU),
            "e" => ExprKind::Float(consts::E),
            "sqrt2" => ExprKind::Float(consts::SQRT_2),
            "ln2" => ExprKind::Float(consts::LN_2),
            "ln10" => ExprKind::Float(consts::LN_10),
            "inf" => over_zero(1.0),
            "nan" => over_zero(0.0),
            _ => return None,
        };
        Some(Expr::new(kind, Type::Float, span))
    }

    /// The types are known already, so it only has to agree with them.
    pub(super) fn math_extern(
        &mut self,
        dialect: Dialect,
        member: &str,
        declaration: &ast::Extern,
    ) {
        let (written, span) = (&declaration.name.text, declaration.name.span);
        let Some(name) = dialect.prelude_name(member, Some(false)) else {
            return self.refuse_extern(
                span,
                format!("no target can serve `{written}`"),
                dialect.advice(member),
            );
        };
        let row = Builtin::all().iter().find(|row| row.names.contains(&name.as_str()));
        let known = row.map_or(Type::Float, |row| {
            Type::function(vec![Type::Float; row.params.len()], Type::Float)
        });
        let stated = match &declaration.kind {
            ExternKind::Function(function) => {
                let params = function
                    .params
                    .iter()
                    .map(|it| it.ty.as_ref().map_or(Type::Float, |ty| self.value_type(ty)));
                let params = params.collect();
                let result =
                    function.result.as_ref().map_or(Type::Void, |ty| self.resolve_type(ty));
                let gives_int = result == Type::Int && rounds(&name);
                self.externs
                    .gives_int
                    .insert((self.packages.at(span.start), written.clone()), gives_int);
                Type::function(params, if gives_int { Type::Float } else { result })
            }
            ExternKind::Variable { ty, .. } => self.value_type(ty),
            ExternKind::Type => return,
        };
        if stated != known {
            let message =
                format!("`{written}` is {}, not {}", self.show(&known), self.show(&stated));
            self.refuse_extern(span, message, "declare it so, or leave this `extern` out");
        }
    }
}
