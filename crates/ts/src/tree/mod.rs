//! Short ways to build swc's nodes. They know TypeScript, and nothing of Mochi.

mod expr;
mod literal;
mod stmt;
mod types;

pub(crate) use deno_ast::swc::ast::{
    AssignOp, BinaryOp, Expr, ExprOrSpread as Item, Ident, Module, ModuleItem, Pat, Stmt, TsType,
    UnaryOp, UpdateOp,
};
use deno_ast::swc::common::{BytePos, DUMMY_SP, Span};

pub(crate) use self::expr::*;
pub(crate) use self::literal::*;
pub(crate) use self::stmt::*;
pub(crate) use self::types::*;

pub(crate) struct File {
    pub(crate) module: Module,
    pub(crate) trivia: TriviaTable,
}

pub(crate) enum Trivia {
    Blank,
    Comment { lines: Vec<String>, trailing: bool },
    Doc(Vec<String>),
}

/// What to write before an identifier, by the identifier's made-up position.
#[derive(Default)]
pub(crate) struct TriviaTable(Vec<Trivia>);

impl TriviaTable {
    pub(crate) fn before(&mut self, name: &str, trivia: Trivia) -> Ident {
        self.0.push(trivia);
        let position = BytePos(self.0.len() as u32);
        Ident::new_no_ctxt(name.into(), Span::new(position, position))
    }

    /// A statement that is nothing but its trivia.
    pub(crate) fn statement(&mut self, trivia: Trivia) -> Stmt {
        evaluate(Expr::Ident(self.before("", trivia)))
    }

    pub(crate) fn at(&self, span: Span) -> Option<&Trivia> {
        self.0.get((span.lo.0 as usize).checked_sub(1)?)
    }
}

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new_no_ctxt(name.into(), DUMMY_SP)
}
