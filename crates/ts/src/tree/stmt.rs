//! Statements and declarations.

use deno_ast::swc::ast::{
    AssignPat, AssignPatProp, BindingIdent, BlockStmt, BreakStmt, CatchClause, ContinueStmt, Decl,
    Expr, ExprStmt, FnDecl, ForHead, ForOfStmt, ForStmt, IdentName, IfStmt, KeyValuePatProp,
    LabeledStmt, ObjectPat, ObjectPatProp, Pat, PropName, RestPat, ReturnStmt, Stmt, SwitchCase,
    SwitchStmt, ThrowStmt, TryStmt, TsType, VarDecl, VarDeclKind, VarDeclOrExpr, VarDeclarator,
    WhileStmt,
};
use deno_ast::swc::common::DUMMY_SP;

use super::endings::ends_in_loop;
use super::expr::{arrow, parenthesised, starts_with_brace};
use super::{Callable, annotation, explained_if_empty, ident, type_parameters};

pub(crate) fn block(stmts: Vec<Stmt>) -> BlockStmt {
    BlockStmt { stmts, ..BlockStmt::default() }
}

fn braced(body: Vec<Stmt>) -> Box<Stmt> {
    Box::new(Stmt::Block(block(explained_if_empty(body))))
}

pub(crate) fn evaluate(expr: Expr) -> Stmt {
    let expr = if starts_with_brace(&expr) { parenthesised(expr) } else { expr };
    Stmt::Expr(ExprStmt { span: DUMMY_SP, expr: Box::new(expr) })
}

pub(crate) fn binding(name: &str, ty: Option<TsType>) -> Pat {
    Pat::Ident(BindingIdent { id: ident(name), type_ann: ty.map(annotation) })
}

/// `name: type = value`
pub(crate) fn with_default(binding: Pat, value: Expr) -> Pat {
    Pat::Assign(AssignPat { span: DUMMY_SP, left: Box::new(binding), right: Box::new(value) })
}

/// `...name: type`
pub(crate) fn rest(name: &str, ty: TsType) -> Pat {
    Pat::Rest(RestPat {
        span: DUMMY_SP,
        dot3_token: DUMMY_SP,
        arg: Box::new(binding(name, None)),
        type_ann: Some(annotation(ty)),
    })
}

/// `{ key: name }`
pub(crate) fn destructuring(fields: Vec<(&str, &str)>) -> Pat {
    let property = |(key, name): (&str, &str)| match key == name {
        true => ObjectPatProp::Assign(AssignPatProp {
            span: DUMMY_SP,
            key: ident(key).into(),
            value: None,
        }),
        false => ObjectPatProp::KeyValue(KeyValuePatProp {
            key: PropName::Ident(IdentName::new(key.into(), DUMMY_SP)),
            value: Box::new(binding(name, None)),
        }),
    };
    let props = fields.into_iter().map(property).collect();
    Pat::Object(ObjectPat { span: DUMMY_SP, props, optional: false, type_ann: None })
}

fn variable(kind: VarDeclKind, name: Pat, value: Option<Expr>) -> Box<VarDecl> {
    let only = VarDeclarator { span: DUMMY_SP, name, init: value.map(Box::new), definite: false };
    Box::new(VarDecl { kind, decls: vec![only], ..VarDecl::default() })
}

pub(crate) fn constant(name: Pat, value: Expr) -> Stmt {
    Stmt::Decl(Decl::Var(variable(VarDeclKind::Const, name, Some(value))))
}

pub(crate) fn mutable(name: Pat, value: Option<Expr>) -> Stmt {
    Stmt::Decl(Decl::Var(variable(VarDeclKind::Let, name, value)))
}

pub(crate) fn function(
    name: &str,
    type_params: &[&str],
    params: Vec<Pat>,
    result: TsType,
    body: Vec<Stmt>,
) -> Stmt {
    let (type_params, result) = (type_params.to_vec(), Some(result));
    Callable { is_async: false, type_params, params, result, body }.into_declaration(name)
}

impl Callable<'_> {
    pub(crate) fn into_declaration(self, name: &str) -> Stmt {
        Stmt::Decl(Decl::Fn(FnDecl {
            ident: ident(name),
            declare: false,
            function: self.into_function(),
        }))
    }

    /// Unlike a declaration, it is not hoisted, and it keeps `this`.
    pub(crate) fn into_constant(self, name: &str) -> Stmt {
        constant(binding(name, None), self.into_arrow())
    }

    pub(crate) fn into_arrow(mut self) -> Expr {
        let result = self.take_result();
        let mut value = arrow(self.params, result, self.body);
        if let Expr::Arrow(arrow) = &mut value {
            (arrow.is_async, arrow.type_params) =
                (self.is_async, type_parameters(&self.type_params));
        }
        value
    }
}

pub(crate) fn if_else(test: Expr, then: Vec<Stmt>, mut otherwise: Vec<Stmt>) -> Stmt {
    let alt = match otherwise.as_slice() {
        [] | [Stmt::If(_)] => otherwise.pop().map(Box::new),
        _ => Some(braced(otherwise)),
    };
    Stmt::If(IfStmt { span: DUMMY_SP, test: Box::new(test), cons: braced(then), alt })
}

pub(crate) fn while_loop(test: Expr, body: Vec<Stmt>) -> Stmt {
    Stmt::While(WhileStmt { span: DUMMY_SP, test: Box::new(test), body: braced(body) })
}

pub(crate) fn for_loop(counter: Pat, start: Expr, test: Expr, step: Expr, body: Vec<Stmt>) -> Stmt {
    Stmt::For(ForStmt {
        span: DUMMY_SP,
        init: Some(VarDeclOrExpr::VarDecl(variable(VarDeclKind::Let, counter, Some(start)))),
        test: Some(Box::new(test)),
        update: Some(Box::new(step)),
        body: braced(body),
    })
}

pub(crate) fn for_of(is_await: bool, item: Pat, items: Expr, body: Vec<Stmt>) -> Stmt {
    Stmt::ForOf(ForOfStmt {
        span: DUMMY_SP,
        is_await,
        left: ForHead::VarDecl(variable(VarDeclKind::Const, item, None)),
        right: Box::new(items),
        body: braced(body),
    })
}

/// A case without a test is the default.
pub(crate) fn switch(subject: Expr, mut cases: Vec<(Option<Expr>, Vec<Stmt>)>) -> Stmt {
    let case = |(test, body): (Option<Expr>, Vec<Stmt>)| {
        let needs_braces = body.iter().any(Stmt::is_decl) || ends_in_loop(&body);
        let cons = if needs_braces { vec![*braced(body)] } else { body };
        SwitchCase { span: DUMMY_SP, test: test.map(Box::new), cons }
    };
    if cases.is_empty() {
        cases.push((None, vec![break_stmt(None)]));
    }
    let cases = cases.into_iter().map(case).collect();
    Stmt::Switch(SwitchStmt { span: DUMMY_SP, discriminant: Box::new(subject), cases })
}

pub(crate) fn labelled(label: &str, body: Stmt) -> Stmt {
    Stmt::Labeled(LabeledStmt { span: DUMMY_SP, label: ident(label), body: Box::new(body) })
}

pub(crate) fn return_stmt(value: Option<Expr>) -> Stmt {
    Stmt::Return(ReturnStmt { span: DUMMY_SP, arg: value.map(Box::new) })
}

pub(crate) fn break_stmt(label: Option<&str>) -> Stmt {
    Stmt::Break(BreakStmt { span: DUMMY_SP, label: label.map(ident) })
}

pub(crate) fn continue_stmt(label: Option<&str>) -> Stmt {
    Stmt::Continue(ContinueStmt { span: DUMMY_SP, label: label.map(ident) })
}

pub(crate) fn try_catch(body: Vec<Stmt>, caught: &str, handler: Vec<Stmt>) -> Stmt {
    let handler =
        CatchClause { span: DUMMY_SP, param: Some(binding(caught, None)), body: block(handler) };
    Stmt::Try(Box::new(TryStmt {
        span: DUMMY_SP,
        block: block(explained_if_empty(body)),
        handler: Some(handler),
        finalizer: None,
    }))
}

pub(crate) fn try_finally(body: Vec<Stmt>, cleanup: Vec<Stmt>) -> Stmt {
    Stmt::Try(Box::new(TryStmt {
        span: DUMMY_SP,
        block: block(explained_if_empty(body)),
        handler: None,
        finalizer: Some(block(cleanup)),
    }))
}

pub(crate) fn throw(error: Expr) -> Stmt {
    Stmt::Throw(ThrowStmt { span: DUMMY_SP, arg: Box::new(error) })
}
