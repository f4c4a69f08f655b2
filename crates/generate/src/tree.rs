//! The part of Mochi that generated programs use.

pub(crate) type Block = Vec<Stmt>;
pub(crate) type Fields = &'static [(&'static str, Type)];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Type {
    Int,
    Bool,
    Text,
    List(&'static Type),
    Map(&'static Type, &'static Type),
    Optional(&'static Type),
    Record(&'static str),
    /// The union of `VARIANTS`.
    Tree,
    Function(&'static [Type], &'static Type),
}

pub(crate) const INTS: Type = Type::List(&Type::Int);
pub(crate) const POINT: Type = Type::Record("Point");
pub(crate) const BAG: Type = Type::Record("Bag");
pub(crate) const TABLE: Type = Type::Map(&Type::Text, &INTS);

pub(crate) const RECORDS: &[(&str, Fields)] = &[
    ("Point", &[("y", Type::Int), ("x", Type::Int)]),
    ("Bag", &[("items", INTS), ("origin", POINT), ("label", Type::Text)]),
    ("Shelf", &[("bags", Type::List(&BAG)), ("table", TABLE), ("spare", Type::Optional(&INTS))]),
];

pub(crate) const VARIANTS: &[(&str, Fields)] =
    &[("Leaf", &[]), ("Held", &[("items", INTS)]), ("Node", &[("left", Type::Tree), ("bag", BAG)])];

impl Type {
    pub(crate) fn fields(self) -> Fields {
        let record = RECORDS.iter().find(|(name, _)| self == Type::Record(name));
        record.map_or(&[], |(_, fields)| fields)
    }

    pub(crate) fn has_writable_parts(self) -> bool {
        matches!(self, Type::List(_) | Type::Map(..) | Type::Record(_))
    }
}

#[derive(Clone)]
pub(crate) enum Expr {
    Int(i64),
    Bool(bool),
    Text(&'static str),
    Nil,
    Var(String),
    List(Vec<Expr>),
    Map(Vec<(Expr, Expr)>),
    Record(&'static str, Vec<(&'static str, Expr)>),
    Variant(&'static str, Vec<(&'static str, Expr)>),
    Field(Box<Expr>, &'static str),
    Index(Box<Expr>, Box<Expr>),
    Slice(Box<Expr>, Box<Expr>, Box<Expr>),
    Unary(&'static str, Box<Expr>),
    Binary(&'static str, Box<Expr>, Box<Expr>),
    AsFloat(Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Match(Box<Expr>, Vec<(Pattern, Expr)>),
    Prelude(&'static str, Vec<Expr>),
    CallNamed(String, Vec<Expr>),
    CallValue(Box<Expr>, Vec<Expr>),
    Lambda(Box<Function>),
}

impl Expr {
    pub(crate) fn var(name: &str) -> Expr {
        Expr::Var(name.to_owned())
    }

    pub(crate) fn binary(self, operator: &'static str, right: Expr) -> Expr {
        Expr::Binary(operator, self.into(), right.into())
    }

    pub(crate) fn index(self, key: Expr) -> Expr {
        Expr::Index(self.into(), key.into())
    }

    pub(crate) fn is_place(&self) -> bool {
        match self {
            Expr::Field(base, _) | Expr::Index(base, _) => base.is_place(),
            _ => matches!(self, Expr::Var(_)),
        }
    }
}

#[derive(Clone)]
pub(crate) enum Pattern {
    Int(i64),
    Nil,
    Variant(&'static str, Vec<String>),
    Binding(String),
}

#[derive(Clone)]
pub(crate) enum Stmt {
    Declare { keyword: &'static str, name: String, annotation: Option<Type>, value: Expr },
    Assign(Expr, Expr),
    Compound(Expr, &'static str, Expr),
    Push(Expr, Expr),
    Print(Vec<Expr>),
    Call(Expr),
    If(Expr, Block, Block),
    Match(Expr, Vec<(Pattern, Block)>),
    While(Expr, Block),
    ForRange(String, Expr, Expr, Block),
    ForEach(String, Expr, Block),
    Break,
    Continue,
    Return(Option<Expr>),
    Function(String, Function),
}

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) params: Vec<Param>,
    pub(crate) result: Option<Type>,
    /// Writes to each parameter that `is_written_through`, so shrinking must leave it whole.
    pub(crate) opening: Block,
    pub(crate) body: Block,
}

#[derive(Clone)]
pub(crate) struct Param {
    pub(crate) name: String,
    pub(crate) ty: Type,
    pub(crate) is_written_through: bool,
}
