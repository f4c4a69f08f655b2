//! Short ways to build swc's nodes. They know TypeScript, and nothing of Mochi.

mod class;
mod endings;
mod expr;
mod literal;
mod marks;
mod module;
mod stmt;
mod types;

pub(crate) use deno_ast::swc::ast::{
    AssignOp, BinaryOp, ClassMember, Expr, ExprOrSpread as Item, Ident, Module, ModuleItem, Pat,
    Stmt, TsType, UnaryOp, UpdateOp,
};
use deno_ast::swc::common::{BytePos, DUMMY_SP, Span};

pub(crate) use self::class::*;
pub(crate) use self::endings::*;
pub(crate) use self::expr::*;
pub(crate) use self::literal::*;
pub(crate) use self::marks::*;
pub(crate) use self::module::*;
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
pub(crate) struct TriviaTable(Vec<Trivia>);

/// The numbers of the entries that every table starts with.
const BLANK: usize = 1;
const NOTHING_TO_DO: usize = 2;

impl Default for TriviaTable {
    fn default() -> TriviaTable {
        let lines = vec!["Nothing to do.".to_owned()];
        TriviaTable(vec![Trivia::Blank, Trivia::Comment { lines, trailing: false }])
    }
}

impl TriviaTable {
    pub(crate) fn before(&mut self, name: &str, trivia: Trivia) -> Ident {
        if matches!(trivia, Trivia::Blank) {
            return after_entry(BLANK, name);
        }
        self.0.push(trivia);
        after_entry(self.0.len(), name)
    }

    /// A statement that is nothing but its trivia.
    pub(crate) fn statement(&mut self, trivia: Trivia) -> Stmt {
        evaluate(Expr::Ident(self.before("", trivia)))
    }

    pub(crate) fn above(&self, name: &Expr) -> Option<&Trivia> {
        self.at(name.as_ident()?.span)
    }

    pub(crate) fn at(&self, name: Span) -> Option<&Trivia> {
        self.0.get((name.lo.0 as usize).checked_sub(1)?)
    }

    pub(crate) fn documented(&mut self, name: &str, doc: &[String]) -> Ident {
        if doc.is_empty() { ident(name) } else { self.before(name, Trivia::Doc(doc.to_vec())) }
    }

    /// What a statement is, if it is nothing but trivia.
    pub(crate) fn of(&self, stmt: &Stmt) -> Option<&Trivia> {
        self.above(&stmt.as_expr()?.expr)
    }
}

fn after_entry(number: usize, name: &str) -> Ident {
    let position = BytePos(number as u32);
    Ident::new_no_ctxt(name.into(), Span::new(position, position))
}

/// Linters take an empty block for a mistake, unless it has a comment.
fn explained_if_empty(body: Vec<Stmt>) -> Vec<Stmt> {
    let blank = evaluate(Expr::Ident(after_entry(BLANK, "")));
    match body.iter().all(|stmt| *stmt == blank) {
        true => vec![evaluate(Expr::Ident(after_entry(NOTHING_TO_DO, "")))],
        false => body,
    }
}

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new_no_ctxt(name.into(), DUMMY_SP)
}
