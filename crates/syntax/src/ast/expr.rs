//! Expressions, patterns and queries.

use mochi_diagnostics::Span;

use super::{Block, Function, Name, Predicate, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Nil,
    Bool(bool),
    /// A minus sign directly before the digits is part of the literal.
    Int(i64),
    /// Decimal digits, with an optional minus sign, of an integer outside 64 bits.
    HugeInt(String),
    Float(f64),
    String(String),
    Name(String),
    List(Vec<Expr>),
    Set(Vec<Expr>),
    /// `{}`, `{a: 1}`, `{"a": 1}` or `Point { x: 1 }`.
    Braces {
        name: Option<Name>,
        entries: Vec<Entry>,
    },
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Range {
        start: Box<Expr>,
        end: Box<Expr>,
        inclusive: bool,
    },
    Cast(Box<Expr>, Type),
    Is(Box<Expr>, Type),
    /// `optional` is `?.`.
    Field {
        base: Box<Expr>,
        name: Name,
        optional: bool,
    },
    /// `optional` is `?[i]`. `xs[a..b]` is an index that is a `Range`.
    Index {
        base: Box<Expr>,
        index: Box<Expr>,
        optional: bool,
    },
    Slice {
        base: Box<Expr>,
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
    },
    /// The pipeline `xs | f(a)` is the call `f(xs, a)`, and `xs | f` is `f(xs)`.
    Call {
        callee: Box<Expr>,
        args: Vec<Argument>,
    },
    Lambda(Box<Function>),
    /// Statement or value. `then a else b` and `else if` are blocks of one expression.
    If {
        condition: Box<Expr>,
        then: Block,
        otherwise: Option<Block>,
    },
    Match {
        subject: Box<Expr>,
        arms: Vec<Arm>,
    },
    Query(Box<Query>),
    Load(Box<Transfer>, Option<Type>),
    Save(Box<Expr>, Box<Transfer>),
    Fetch {
        url: Box<Expr>,
        options: Option<Box<Expr>>,
        ty: Option<Type>,
    },
    /// The target is `text`, `embedding` or a type.
    Generate {
        target: Name,
        settings: Vec<(Name, Expr)>,
    },
    LogicQuery(Predicate),
    Async(Box<Expr>),
    Await(Box<Expr>),
    Spawn(Box<Expr>),
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    /// A bare key.
    Field(Name, Expr),
    Keyed(Expr, Expr),
    Spread(Expr),
}

impl Entry {
    /// Its key and value, if the key is bare or a string.
    pub fn named(&self) -> Option<(Name, &Expr)> {
        match self {
            Entry::Field(name, value) => Some((name.clone(), value)),
            Entry::Keyed(Expr { kind: ExprKind::String(text), span }, value) => {
                Some((Name { text: text.clone(), span: *span }, value))
            }
            _ => None,
        }
    }

    /// Its key and value if the key is bare or a string, or else the place of what is not.
    pub fn into_named(self) -> Result<(Name, Expr), Span> {
        match self {
            Entry::Field(name, value) => Ok((name, value)),
            Entry::Keyed(Expr { kind: ExprKind::String(text), span }, value) => {
                Ok((Name { text, span }, value))
            }
            Entry::Keyed(other, _) | Entry::Spread(other) => Err(other.span),
        }
    }
}

/// Where and how `load` reads or `save` writes. `format = "csv"` is an option like the others.
#[derive(Clone, Debug, PartialEq)]
pub struct Transfer {
    pub path: Option<Expr>,
    pub options: Vec<(Name, Expr)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub label: Option<Name>,
    pub spread: bool,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    In,
    And,
    Or,
    Union,
    UnionAll,
    Intersect,
    Except,
    Coalesce,
}

/// An arm that is an expression is a block of that one expression.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Wildcard,
    /// nil, a bool, a number or a string.
    Literal(Expr),
    /// A variant without fields, or else a new variable.
    Name(Name),
    Variant(Name, Vec<Pattern>),
    /// `n: int`
    Typed(Name, Type),
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    /// In source order. The first is a `From`.
    pub clauses: Vec<Clause>,
    pub group: Option<Group>,
    /// `sort by` or `order by`. A key followed by `desc` is negated.
    pub sort: Vec<Expr>,
    pub skip: Option<Expr>,
    pub take: Option<Expr>,
    pub distinct: bool,
    pub select: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Clause {
    From(Name, Expr),
    Join { side: JoinSide, row: Name, source: Expr, on: Expr },
    Let(Name, Expr),
    Where(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JoinSide {
    Inner,
    Left,
    Right,
    Outer,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub keys: Vec<Expr>,
    pub into: Option<Name>,
    /// The `let`, `having` and `where` clauses that follow, `having` as `Where`.
    pub clauses: Vec<Clause>,
}
