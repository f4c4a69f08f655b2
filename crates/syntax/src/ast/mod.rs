//! The program as it was written, without parentheses and alternative spellings.

mod agents;
mod foreign;
mod logic;

use mochi_diagnostics::Span;

pub use self::agents::{Agent, Handler, StateVariable, Trigger};
pub use self::foreign::{Extern, ExternKind, ForeignImport};
pub use self::logic::{Goal, Predicate};

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    /// `package.name`, which is one name with a dot in it.
    pub fn within(&self, package: &Name) -> Name {
        Name { text: format!("{}.{}", package.text, self.text), span: package.span.to(self.span) }
    }
}

/// A file, or the statements between two braces.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    /// Adjacent comments, without their markers and common indentation. One that stands inside an
    /// expression comes before its statement. A `trailing` one ends the line of the one before.
    Comment {
        lines: Vec<String>,
        trailing: bool,
    },
    /// Empty lines between two statements.
    Blank,
    Package(Name),
    Import {
        path: Name,
        alias: Option<Name>,
    },
    Let {
        exported: bool,
        mutable: bool,
        binding: Binding,
        ty: Option<Type>,
        value: Option<Expr>,
    },
    /// `x += 1` and `x++` both have the operator `Add` and the value 1.
    Assign {
        target: Expr,
        op: Option<BinaryOp>,
        value: Expr,
    },
    Expr(Expr),
    Function(FunctionDecl),
    Type(TypeDecl),
    Return(Option<Expr>),
    While {
        condition: Expr,
        body: Block,
    },
    For {
        binding: Binding,
        iterable: Expr,
        body: Block,
    },
    Break,
    Continue,
    Test {
        name: String,
        body: Block,
    },
    Expect(Expr),
    Try {
        body: Block,
        error: Option<Name>,
        handler: Block,
    },
    Update {
        target: Expr,
        fields: Vec<(Name, Expr)>,
        condition: Option<Expr>,
    },
    Handler(Handler),
    Emit(Expr),
    Model {
        exported: bool,
        name: Name,
        settings: Vec<(Name, Expr)>,
    },
    /// A `fact` has no goals.
    Rule {
        head: Predicate,
        goals: Vec<Goal>,
    },
    ForeignImport(ForeignImport),
    Extern(Extern),
    /// Already reported.
    Error,
}

impl Stmt {
    /// Whether it does more than declare something. A file of none such can be a library.
    pub fn runs(&self) -> bool {
        use StmtKind::*;
        !matches!(
            self.kind,
            Blank
                | Comment { .. }
                | Package(_)
                | Import { .. }
                | ForeignImport(_)
                | Extern(_)
                | Function(_)
                | Let { .. }
                | Model { .. }
                | Rule { .. }
                | Test { .. }
                | Type(_)
        )
    }
}

/// What `let`, `var` and `for` declare.
#[derive(Clone, Debug, PartialEq)]
pub enum Binding {
    /// Also `_`.
    Name(Name),
    /// `[a, _, ...rest]`
    List { items: Vec<Name>, rest: Option<Name> },
    /// `{"name": n}` or `{name: n}`; `{name}` binds a field to its own name.
    Fields(Vec<(Name, Name)>),
    /// `(key, value)`
    Pair(Name, Name),
}

impl Binding {
    pub fn names(&self) -> Vec<&Name> {
        match self {
            Binding::Name(name) => vec![name],
            Binding::List { items, rest } => items.iter().chain(rest).collect(),
            Binding::Fields(fields) => fields.iter().map(|(_, name)| name).collect(),
            Binding::Pair(first, second) => vec![first, second],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionDecl {
    /// The comment directly above, unless it opens the file and is not a `///` comment.
    pub doc: Vec<String>,
    pub exported: bool,
    pub name: Name,
    pub function: Function,
}

/// An `=> value` body is a block that returns the value.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub type_params: Vec<Name>,
    pub params: Vec<Param>,
    pub result: Option<Type>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub name: Name,
    pub ty: Option<Type>,
    pub default: Option<Expr>,
    /// `values: ...int`, whose `ty` is `int`.
    pub variadic: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeDecl {
    pub doc: Vec<String>,
    pub exported: bool,
    pub name: Name,
    pub type_params: Vec<Name>,
    pub definition: TypeDefinition,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeDefinition {
    /// `type P { … }` or `type P = { … }`
    Record {
        fields: Vec<Field>,
        methods: Vec<FunctionDecl>,
    },
    /// At least one alternative has parentheses or braces.
    Union(Vec<Variant>),
    /// Also `type Colour = Red | Green`, since only name resolution can tell that from `A | B`.
    Alias(Type),
    /// The fields of a stream's events.
    Stream(Vec<Field>),
    Agent(Box<Agent>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// The comments above it and at the end of its line.
    pub doc: Vec<String>,
    pub name: Name,
    pub ty: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    pub doc: Vec<String>,
    pub name: Name,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    /// `int`, `Point`, `map<K, V>`; `[T]` is `list<T>`.
    Named(Name, Vec<Type>),
    Nil,
    Optional(Box<Type>),
    /// `int | string`, flattened.
    Either(Vec<Type>),
    Function(Vec<Type>, Option<Box<Type>>),
    Record(Vec<Field>),
    Error,
}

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
