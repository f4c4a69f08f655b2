//! The part of Swift's syntax that we write. It has no parentheses: `layout` adds them.

#[derive(Clone, Debug)]
pub(crate) enum Type {
    Named(String, Vec<Type>),
    Array(Box<Type>),
    Optional(Box<Type>),
    Dictionary(Box<Type>, Box<Type>),
    Function {
        params: Vec<Type>,
        manner: Manner,
        result: Box<Type>,
    },
    /// After `inout`, `@escaping` or `some`.
    Modified(&'static str, Box<Type>),
}

impl Type {
    pub(crate) fn named(name: impl Into<String>) -> Type {
        Type::Named(name.into(), Vec::new())
    }

    pub(crate) fn modified(self, modifier: &'static str) -> Type {
        Type::Modified(modifier, Box::new(self))
    }
}

/// Whether a function is `async` and `throws`, and so whether a call needs `await` and `try`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Manner {
    pub(crate) waits: bool,
    pub(crate) throws: bool,
}

impl Manner {
    pub(crate) const PLAIN: Manner = Manner { waits: false, throws: false };
    pub(crate) const THROWS: Manner = Manner { waits: false, throws: true };
    pub(crate) const WAITS: Manner = Manner { waits: true, throws: false };

    pub(crate) fn and(self, other: Manner) -> Manner {
        Manner { waits: self.waits || other.waits, throws: self.throws || other.throws }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    /// An identifier, or a keyword such as `nil`.
    Name(String),
    Int(i64),
    Float(f64),
    String(Vec<Segment>),
    Array(Vec<Expr>),
    Dictionary(Vec<(Expr, Expr)>),
    Type(Type),
    /// `.name`, of the type that the context expects.
    Implicit(String),
    Member(Box<Expr>, String),
    /// `base?.name`
    OptionalMember(Box<Expr>, String),
    Call(Box<Expr>, Vec<Argument>),
    Subscript(Box<Expr>, Box<Argument>),
    Prefix(&'static str, Box<Expr>),
    ForceUnwrap(Box<Expr>),
    /// After `try`, `await` or both.
    Marked(Manner, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Ternary(Box<Expr>, Box<Expr>, Box<Expr>),
    Cast(Box<Expr>, Type),
    Closure(Closure),
    /// `let name` in a pattern or a condition, or `let name = value` in a condition.
    Binding(String, Option<Box<Expr>>),
    /// An `if` or a `switch` whose branches are values.
    Branching(Box<Stmt>),
}

#[derive(Clone, Debug)]
pub(crate) enum Segment {
    Text(String),
    Interpolation(Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(crate) label: Option<String>,
    pub(crate) value: Expr,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Closure {
    /// Empty if it has none, or if the body uses `$0`.
    pub(crate) params: Vec<Parameter>,
    pub(crate) manner: Manner,
    pub(crate) result: Option<Type>,
    pub(crate) body: Vec<Stmt>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Parameter {
    pub(crate) label: Option<String>,
    /// Empty for a value of an enum's case that has no label.
    pub(crate) name: String,
    pub(crate) ty: Option<Type>,
    pub(crate) is_variadic: bool,
    pub(crate) default: Option<Expr>,
}

impl Parameter {
    pub(crate) fn new(name: impl Into<String>, ty: Option<Type>) -> Parameter {
        Parameter { name: name.into(), ty, ..Parameter::default() }
    }

    pub(crate) fn labelled(self, label: &str) -> Parameter {
        Parameter { label: (label != self.name).then(|| label.to_owned()), ..self }
    }
}

/// A type parameter, and the protocols that it adopts.
#[derive(Clone, Debug)]
pub(crate) struct Generic {
    pub(crate) name: String,
    pub(crate) protocols: Vec<Type>,
}

/// From loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Try,
    Cast,
    Ternary,
    Disjunction,
    Conjunction,
    Comparison,
    NilCoalescing,
    Range,
    Addition,
    Multiplication,
    Prefix,
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operator {
    pub(crate) symbol: &'static str,
    pub(crate) precedence: Precedence,
}

impl Operator {
    pub(crate) const OR: Operator = Operator::new("||", Precedence::Disjunction);
    pub(crate) const AND: Operator = Operator::new("&&", Precedence::Conjunction);
    pub(crate) const EQUAL: Operator = Operator::new("==", Precedence::Comparison);
    pub(crate) const NOT_EQUAL: Operator = Operator::new("!=", Precedence::Comparison);
    pub(crate) const COALESCE: Operator = Operator::new("??", Precedence::NilCoalescing);
    pub(crate) const UP_TO: Operator = Operator::new("..<", Precedence::Range);
    pub(crate) const THROUGH: Operator = Operator::new("...", Precedence::Range);
    pub(crate) const PLUS: Operator = Operator::new("+", Precedence::Addition);

    pub(crate) const fn new(symbol: &'static str, precedence: Precedence) -> Operator {
        Operator { symbol, precedence }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Stmt {
    Comment(String),
    DocComment(String),
    /// Ends the line of the statement before it.
    TrailingComment(String),
    Blank,
    Import(String),
    /// `#sourceLocation`, with a file and a line, or with none to return to the real ones.
    Location(Option<(String, usize)>),
    /// An attribute with arguments, on a line above its declaration.
    Attributed(Expr, Box<Stmt>),
    /// After `public`, `static` or `@MainActor`.
    Modified(&'static str, Box<Stmt>),
    /// A property after its wrapper.
    Wrapped(Type, Box<Stmt>),
    Variable(Variable),
    /// With an operator, a compound assignment such as `+=`.
    Assign(Expr, Option<Operator>, Expr),
    Expr(Expr),
    /// The result of a body or a branch, without `return`.
    Value(Expr),
    If {
        conditions: Vec<Expr>,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    Guard(Expr, Vec<Stmt>),
    While {
        label: Option<String>,
        conditions: Vec<Expr>,
        body: Vec<Stmt>,
    },
    For {
        label: Option<String>,
        /// `for try await`
        is_async: bool,
        name: String,
        sequence: Expr,
        body: Vec<Stmt>,
    },
    Switch(Expr, Vec<Case>),
    Return(Option<Expr>),
    Break(Option<String>),
    Continue(Option<String>),
    Defer(Vec<Stmt>),
    /// Without a name, the error is `error`.
    Do {
        body: Vec<Stmt>,
        error: Option<String>,
        handler: Vec<Stmt>,
    },
    Throw(Expr),
    Function(Function),
    Initializer {
        is_failable: bool,
        manner: Manner,
        params: Vec<Parameter>,
        body: Vec<Stmt>,
    },
    ComputedProperty(String, Type, Vec<Stmt>),
    /// `get` or `set`.
    Accessor(&'static str, Vec<Stmt>),
    TypeAlias(String, Vec<Generic>, Type),
    Type(TypeDeclaration),
    EnumCase(String, Vec<Parameter>),
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) mutable: bool,
    pub(crate) name: String,
    pub(crate) ty: Option<Type>,
    pub(crate) value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// None for `default`.
    pub(crate) pattern: Option<Expr>,
    pub(crate) body: Vec<Stmt>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Function {
    pub(crate) main_actor: bool,
    /// Such as `public` and `mutating`.
    pub(crate) modifiers: Vec<&'static str>,
    pub(crate) name: String,
    pub(crate) generics: Vec<Generic>,
    pub(crate) params: Vec<Parameter>,
    pub(crate) manner: Manner,
    pub(crate) result: Option<Type>,
    pub(crate) body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypeDeclaration {
    /// `struct`, `enum`, `indirect enum`, `final class`, `actor` or `extension`.
    pub(crate) keyword: &'static str,
    pub(crate) name: String,
    /// Of an extension, its conditions.
    pub(crate) generics: Vec<Generic>,
    pub(crate) conformances: Vec<Type>,
    pub(crate) members: Vec<Stmt>,
}

impl TypeDeclaration {
    pub(crate) fn plain(keyword: &'static str, name: &str, members: Vec<Stmt>) -> TypeDeclaration {
        let (generics, conformances) = (Vec::new(), Vec::new());
        TypeDeclaration { keyword, name: name.to_owned(), generics, conformances, members }
    }
}

impl Expr {
    pub(crate) fn name(name: impl Into<String>) -> Expr {
        Expr::Name(name.into())
    }

    pub(crate) fn string(text: impl Into<String>) -> Expr {
        Expr::String(vec![Segment::Text(text.into())])
    }

    pub(crate) fn member(self, name: impl Into<String>) -> Expr {
        Expr::Member(Box::new(self), name.into())
    }

    pub(crate) fn call(self, args: impl IntoIterator<Item = Argument>) -> Expr {
        Expr::Call(Box::new(self), args.into_iter().collect())
    }

    pub(crate) fn subscript(self, index: Argument) -> Expr {
        Expr::Subscript(Box::new(self), Box::new(index))
    }

    pub(crate) fn binary(self, operator: Operator, right: Expr) -> Expr {
        Expr::Binary(operator, Box::new(self), Box::new(right))
    }

    pub(crate) fn prefixed(self, symbol: &'static str) -> Expr {
        Expr::Prefix(symbol, Box::new(self))
    }

    pub(crate) fn marked(self, manner: Manner) -> Expr {
        if manner == Manner::PLAIN { self } else { Expr::Marked(manner, Box::new(self)) }
    }

    /// A closure without parameters.
    pub(crate) fn deferred(body: Vec<Stmt>) -> Expr {
        Expr::Closure(Closure { body, ..Closure::default() })
    }

    pub(crate) fn cast(self, ty: Type) -> Expr {
        Expr::Cast(Box::new(self), ty)
    }

    pub(crate) fn negated(self) -> Expr {
        match self {
            Expr::Prefix("!", operand) => *operand,
            Expr::Binary(Operator::EQUAL, a, b) => Expr::Binary(Operator::NOT_EQUAL, a, b),
            Expr::Binary(Operator::NOT_EQUAL, a, b) => Expr::Binary(Operator::EQUAL, a, b),
            other => other.prefixed("!"),
        }
    }

    pub(crate) fn labelled(self, label: impl Into<String>) -> Argument {
        Argument { label: Some(label.into()), value: self }
    }

    pub(crate) fn labelled_if(self, label: Option<String>) -> Argument {
        Argument { label, value: self }
    }

    pub(crate) fn unlabelled(self) -> Argument {
        Argument { label: None, value: self }
    }

    pub(crate) fn precedence(&self) -> Precedence {
        match self {
            Expr::Marked(..) => Precedence::Try,
            Expr::Cast(..) => Precedence::Cast,
            Expr::Ternary(..) => Precedence::Ternary,
            Expr::Binary(operator, ..) => operator.precedence,
            // Without parentheses, a member after `a?.b` would join its chain.
            Expr::Prefix(..) | Expr::OptionalMember(..) => Precedence::Prefix,
            Expr::Int(value) if *value < 0 => Precedence::Prefix,
            Expr::Float(value) if value.is_sign_negative() => Precedence::Prefix,
            _ => Precedence::Postfix,
        }
    }
}

impl Stmt {
    pub(crate) fn variable(mutable: bool, name: &str, value: Expr) -> Stmt {
        let name = name.to_owned();
        Stmt::Variable(Variable { mutable, name, ty: None, value: Some(value) })
    }

    pub(crate) fn modified(self, modifier: &'static str) -> Stmt {
        Stmt::Modified(modifier, Box::new(self))
    }

    pub(crate) fn public_if(self, is_public: bool) -> Stmt {
        if is_public { self.modified("public") } else { self }
    }

    /// Whether it is only there for the reader.
    pub(crate) fn is_trivia(&self) -> bool {
        use Stmt::{Blank, Comment, DocComment, TrailingComment};
        matches!(self, Comment(_) | DocComment(_) | TrailingComment(_) | Blank)
    }
}
