//! What is written in another language.

use super::{Function, Name, Type};

/// `import ts "./clock.ts" as clock`
#[derive(Clone, Debug, PartialEq)]
pub struct ForeignImport {
    pub language: Name,
    pub path: Name,
    pub alias: Option<Name>,
    /// It ends in `auto`.
    pub is_auto: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Extern {
    pub language: Option<Name>,
    /// With its dots, as in `math.Sqrt`.
    pub name: Name,
    pub kind: ExternKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExternKind {
    /// Its body is empty.
    Function(Function),
    Variable {
        mutable: bool,
        ty: Type,
    },
    /// Also `extern object`.
    Type,
}
