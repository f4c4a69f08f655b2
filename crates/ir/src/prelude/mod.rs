//! The built-in functions: what a row of their table says.

mod table;

pub use self::table::Builtin;
use self::table::TABLE;
use crate::{Demand, Expr, Handle, Type};

/// A type in a signature. `T`, `K` and `U` stand for the same type throughout one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    T,
    K,
    U,
    Void,
    Bool,
    Int,
    Float,
    BigInt,
    BigRat,
    Text,
    Any,
    List(&'static Shape),
    Set(&'static Shape),
    Map(&'static Shape, &'static Shape),
    Maybe(&'static Shape),
    Fun(&'static [Shape], &'static Shape),
    Of(Handle, &'static Shape),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    Pure,
    Faults,
    /// Changes its first argument, which is passed `InOut`.
    Mutates,
    /// Calls a function that it is given.
    CallsBack,
    Io,
    /// Input or output that can raise an error.
    Raises,
    /// Sets up something that runs later. From here on, each keeps its arguments.
    Arranges,
    /// Runs handlers.
    Dispatches,
    /// Lets other tasks run.
    Waits,
    /// Waits for tasks, whose errors it raises.
    Joins,
    /// Waits for the outside, which can raise an error.
    Requests,
}

/// What a built-in asks of one of its type variables, which may then hold no function.
///
/// In TypeScript, `Order` adds a comparison function to the arguments and `Description` a run-time
/// type. In Swift, each needs the type to conform to the runtime's protocols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    Equality(Shape),
    Order(Shape),
    Description(Shape),
}

/// How a target writes a call. A Swift name carries its labels, as in `slice(from:to:)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// A free function or an initialiser.
    Function(&'static str),
    /// A method of the first argument.
    Method(&'static str),
    /// A property of the first argument.
    Property(&'static str),
    /// The initialiser of the result's type, with these labels in Swift.
    New(&'static str),
    /// The back end has syntax of its own for it.
    Syntax,
}

#[derive(Debug)]
pub struct PreludeEntry {
    pub builtin: Builtin,
    pub names: &'static [&'static str],
    pub params: &'static [Shape],
    pub result: Shape,
    pub effect: Effect,
    pub needs: Needs,
    pub typescript: Spelling,
    pub swift: Spelling,
}

impl Builtin {
    pub fn entry(self) -> &'static PreludeEntry {
        &TABLE[self as usize]
    }

    pub fn all() -> &'static [PreludeEntry] {
        TABLE
    }

    /// Whether a value of its [`Self::needed_type`] comes from outside the program's typed code.
    pub fn makes_described_value(self) -> bool {
        use Builtin::{AnyAs, DefineTool, Fetch, FromAny, GenerateValue, Load};
        matches!(self, FromAny | AnyAs | Load | Fetch | GenerateValue | DefineTool)
    }

    /// What it does with values of its [`Self::needed_type`].
    pub fn demands(self) -> &'static [Demand] {
        match (self, self.entry().needs) {
            _ if self.makes_described_value() => &[Demand::Conversion],
            (Builtin::Save, _) => &[Demand::Text, Demand::Conversion],
            (_, Needs::Description(_)) => &[Demand::Text],
            (_, Needs::Order(_)) => &[Demand::Order],
            (_, Needs::Equality(_)) => &[Demand::Equality],
            (_, Needs::Nothing) => &[],
        }
    }

    /// The type that [`PreludeEntry::needs`] speaks of, in a call with these arguments and result.
    pub fn needed_type<'a>(self, args: &'a [Expr], result: &'a Type) -> Option<&'a Type> {
        let entry = self.entry();
        let (Needs::Equality(variable) | Needs::Order(variable) | Needs::Description(variable)) =
            entry.needs
        else {
            return None;
        };
        // Options follow the parameters, and have no shapes.
        let actual = args.iter().take(entry.params.len()).map(|arg| &arg.ty).chain([result]);
        let shapes = entry.params.iter().chain([&entry.result]);
        shapes.zip(actual).find_map(|(shape, ty)| shape.find(variable, ty))
    }
}

impl Shape {
    /// The part of `ty` that stands where this shape has `variable`.
    pub fn find(self, variable: Shape, ty: &Type) -> Option<&Type> {
        match (self, ty) {
            _ if self == variable => Some(ty),
            (Shape::List(shape), Type::List(part))
            | (Shape::Set(shape), Type::Set(part))
            | (Shape::Maybe(shape), Type::Optional(part)) => shape.find(variable, part),
            (Shape::Map(key_shape, value_shape), Type::Map(key, value)) => {
                key_shape.find(variable, key).or_else(|| value_shape.find(variable, value))
            }
            (Shape::Of(handle, shape), Type::Handle(actual, part)) if handle == *actual => {
                shape.find(variable, part)
            }
            (Shape::Fun([only], Shape::Any), Type::Function(signature)) => {
                only.find(variable, signature.params.first()?)
            }
            (Shape::Fun(_, result), Type::Function(signature)) => {
                result.find(variable, &signature.result)
            }
            _ => None,
        }
    }
}
