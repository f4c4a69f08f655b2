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

impl ForeignImport {
    /// The last name of a path that leads to a file, as one that starts with `./` or `../` does.
    pub fn file_name(&self) -> Option<&str> {
        let path = &self.path.text;
        path.rsplit('/').next().filter(|_| path.starts_with("./") || path.starts_with("../"))
    }

    /// What to import, and the version after its `@` if it has one.
    pub fn package(&self) -> (&str, Option<&str>) {
        match self.path.text.rsplit_once('@') {
            Some((name, version)) if !name.is_empty() => (name, Some(version)),
            _ => (&self.path.text, None),
        }
    }

    /// Without `as`, the last name of its path, up to any dot.
    pub fn default_alias(&self) -> &str {
        let last = self.file_name().unwrap_or(self.package().0).rsplit(['/', ':']).next();
        last.and_then(|name| name.split('.').next()).unwrap_or_default()
    }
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
