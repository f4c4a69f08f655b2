use mochi_diagnostics::Span;

use crate::{Block, Builtin, Depth, FuncId, Range, Type, VarId};

/// Operands are evaluated left to right. After the passes, no operand changes a variable that an
/// earlier operand of the same expression has read.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    /// For an `Int`, every value that it can have here.
    pub range: Range,
    /// A `Var` whose value nothing reads afterwards. Only set where copies are made explicit.
    pub last_use: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Of an optional type or `Any`.
    Nil,
    Bool(bool),
    Int(i64),
    /// Finite.
    Float(f64),
    /// Decimal digits with an optional minus sign.
    BigInt(String),
    String(String),
    /// Strings, joined.
    Concat(Vec<Expr>),
    List(Vec<Expr>),
    Set(Vec<Expr>),
    /// A key may repeat; its last value wins.
    Map(Vec<(Expr, Expr)>),
    /// The fields of the expression's record type, in declared order.
    Record(Vec<Expr>),
    /// A variant of the expression's union type by position, and its fields.
    Variant(usize, Vec<Expr>),

    Var(VarId),
    /// A named function as a value. It has no `inout` parameter, and is not generic.
    Function(FuncId),
    Lambda(FuncId, Block),

    Field(Box<Expr>, usize),
    /// What a cheap value of a union of types holds if that is its member at this position, or nil.
    Member(Box<Expr>, usize),
    /// An element of a list, or of an `Any` by an `Any` key. A negative index counts from the end
    /// and one out of range is a fault, unless it is proven `in_bounds`.
    Index {
        base: Box<Expr>,
        index: Box<Expr>,
        in_bounds: bool,
    },
    /// The value of a map for a key, or a fault.
    Lookup(Box<Expr>, Box<Expr>),
    /// From `T` to `T?`.
    Wrap(Box<Expr>),
    /// From `T?` to `T`, where it is proven not to be nil.
    Unwrap(Box<Expr>),
    /// Of an optional or an `Any`.
    IsNil(Box<Expr>),
    /// `a ?? b`, where `a` is optional and `b` has the type of the whole.
    Coalesce(Box<Expr>, Box<Expr>),

    Not(Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    /// Of a number or an `Any`.
    Negate(Box<Expr>),
    /// Both operands have the type of the whole: a number or `Any`.
    Arithmetic(Arithmetic, Box<Expr>, Box<Expr>),
    /// Both operands have one type. Floats compare as IEEE 754 says, and functions by identity.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),

    Call(FuncId, Vec<Expr>),
    CallValue(Box<Expr>, Vec<Expr>),
    Builtin(Builtin, Vec<Expr>),
    /// An argument that the callee changes: a place, as in `Assign`. Nothing else reaches its
    /// variable during the call.
    InOut(Box<Expr>),

    /// The same value in storage of its own. Only for targets that share storage by default.
    Copy(Box<Expr>, Depth),

    /// Statements, then a value unless it is void or never reached. The passes remove it.
    Block(Block, Option<Box<Expr>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn is_equality(self) -> bool {
        matches!(self, Comparison::Equal | Comparison::NotEqual)
    }
}

impl Expr {
    /// What a field, element or unwrapped value is taken from.
    pub fn base(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Field(base, _)
            | ExprKind::Index { base, .. }
            | ExprKind::Lookup(base, _)
            | ExprKind::Unwrap(base) => Some(base),
            _ => None,
        }
    }

    /// The variable that it is or is a part of, if it is a place.
    pub fn root(&self) -> Option<VarId> {
        self.as_var().or_else(|| self.base()?.root())
    }

    pub fn as_var(&self) -> Option<VarId> {
        match self.kind {
            ExprKind::Var(var) => Some(var),
            _ => None,
        }
    }

    /// The place, if it is an `InOut` argument.
    pub fn lent(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::InOut(place) => Some(place),
            _ => None,
        }
    }

    /// The int or the bool whose text it is. Every target writes those as Mochi does.
    pub fn shown_scalar(&self) -> Option<&Expr> {
        use Builtin::{BigIntText, BoolText, IntText};
        match &self.kind {
            ExprKind::Builtin(IntText | BoolText | BigIntText, args) => args.first(),
            _ => None,
        }
    }

    /// The map, the key and the default of `m[k] ?? default`.
    pub fn lookup_with_default(&self) -> Option<[&Expr; 3]> {
        let ExprKind::Coalesce(found, default) = &self.kind else { return None };
        let ExprKind::Builtin(Builtin::MapGet, args) = &found.kind else { return None };
        Some([&args[0], &args[1], default])
    }

    pub fn is_literal(&self) -> bool {
        use ExprKind::{BigInt, Bool, Float, Int, Nil, String};
        matches!(self.kind, Nil | Bool(_) | Int(_) | Float(_) | BigInt(_) | String(_))
    }

    /// A literal, a variable or a field of one, which may be written several times over.
    pub fn is_cheap(&self) -> bool {
        match &self.kind {
            ExprKind::Field(base, _) | ExprKind::Member(base, _) | ExprKind::Unwrap(base) => {
                base.is_cheap()
            }
            _ => self.is_literal() || self.as_var().is_some(),
        }
    }

    /// Whether it is an element whose index has yet to be checked.
    pub fn is_checked_index(&self) -> bool {
        matches!(self.kind, ExprKind::Index { in_bounds: false, .. })
    }

    /// Whether both are written alike and call nothing, as in `xs[i + 1] = xs[i + 1] + 2`.
    pub fn same_as(&self, other: &Expr) -> bool {
        let same_operator = match (&self.kind, &other.kind) {
            (ExprKind::Var(a), ExprKind::Var(b)) => a == b,
            (ExprKind::Int(a), ExprKind::Int(b)) => a == b,
            (ExprKind::String(a), ExprKind::String(b)) => a == b,
            (ExprKind::Field(_, a), ExprKind::Field(_, b))
            | (ExprKind::Member(_, a), ExprKind::Member(_, b)) => a == b,
            (ExprKind::Arithmetic(a, ..), ExprKind::Arithmetic(b, ..)) => a == b,
            (ExprKind::Index { .. }, ExprKind::Index { .. })
            | (ExprKind::Lookup(..), ExprKind::Lookup(..))
            | (ExprKind::Unwrap(_), ExprKind::Unwrap(_)) => true,
            _ => false,
        };
        same_operator && self.operands().iter().zip(other.operands()).all(|(a, b)| a.same_as(b))
    }
}
