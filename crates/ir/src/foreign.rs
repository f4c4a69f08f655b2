//! What `extern` declares: functions and values that are written in a target's own language.

use mochi_diagnostics::Span;

use crate::{Builtin, Expr, ExprKind, Program};

#[derive(Clone, Debug)]
pub struct Foreign {
    /// What the program calls its module.
    pub alias: String,
    /// The names that lead to it from its module, with dots between them.
    pub member: String,
    /// It is read, and not called.
    pub is_value: bool,
    pub typescript: Option<ForeignModule>,
    pub swift: Option<ForeignModule>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ForeignModule {
    /// One that the target's own tools find by this name.
    Package(String),
    /// A file that goes into the output's [`FOREIGN_FOLDER`], under this name.
    File(String),
}

pub const FOREIGN_FOLDER: &str = "foreign";

impl Foreign {
    pub fn name(&self) -> String {
        format!("{}.{}", self.alias, self.member)
    }

    /// The name before the member's in Swift. A file has a type that is called as it is.
    pub fn swift_owner(&self) -> Option<&str> {
        let (ForeignModule::Package(name) | ForeignModule::File(name)) = self.swift.as_ref()?;
        Some(name.trim_end_matches(".swift"))
    }
}

impl Program {
    /// What a call of a built-in reaches, and its arguments, if it reaches an `extern`.
    pub fn foreign_call<'e>(
        &self,
        builtin: Builtin,
        args: &'e [Expr],
    ) -> Option<(&Foreign, &'e [Expr])> {
        match (builtin, args) {
            (
                Builtin::CallForeign | Builtin::AwaitForeign,
                [Expr { kind: ExprKind::Int(position), .. }, args @ ..],
            ) => Some((&self.foreign[*position as usize], args)),
            _ => None,
        }
    }
}
