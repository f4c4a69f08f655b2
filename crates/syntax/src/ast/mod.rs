//! The program as it was written, without parentheses and alternative spellings.

mod agents;
mod expr;
mod foreign;
mod logic;

use mochi_diagnostics::Span;

pub use self::agents::{Agent, Handler, StateVariable, Trigger};
pub use self::expr::{
    Argument, Arm, BinaryOp, Clause, Entry, Expr, ExprKind, Group, JoinSide, Pattern, PatternKind,
    Query, Transfer, UnaryOp,
};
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

/// What a file calls an import: its `as` name, or else the last part of its path.
pub fn import_name<'a>(path: &'a Name, alias: Option<&'a Name>) -> &'a str {
    let last = path.text.trim_end_matches('/').trim_end_matches(".mochi").rsplit('/').next();
    alias.map(|alias| alias.text.as_str()).or(last).unwrap_or_default()
}
