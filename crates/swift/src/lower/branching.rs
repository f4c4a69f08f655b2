//! Turns an `if` or a `switch` whose every branch gives one value into an expression.

use crate::syntax::{Expr, Stmt, Variable};

/// Where each branch sends its value.
#[derive(Clone, Copy)]
enum Destination<'a> {
    Caller,
    Variable(&'a str),
}

/// Adds a statement to a block: as the value of the declaration before it if it only assigns that,
/// or of a `return` if it is a `switch` that only returns.
pub(super) fn push_merging(block: &mut Vec<Stmt>, mut stmt: Stmt) {
    if let Some(Stmt::Variable(Variable { name, value: value @ None, .. })) = block.last_mut()
        && matches!(stmt, Stmt::If { .. } | Stmt::Switch(..))
        && only_delivers(&stmt, Destination::Variable(name))
    {
        keep_values(&mut stmt);
        *value = Some(Expr::Branching(Box::new(stmt)));
    } else if matches!(stmt, Stmt::Switch(..)) && only_delivers(&stmt, Destination::Caller) {
        keep_values(&mut stmt);
        block.push(Stmt::Return(Some(Expr::Branching(Box::new(stmt)))));
    } else {
        block.push(stmt);
    }
}

/// Drops `return` from a body that is one expression.
pub(super) fn with_implicit_result(mut body: Vec<Stmt>) -> Vec<Stmt> {
    let mut statements = body.iter_mut().filter(|stmt| !stmt.is_trivia());
    if let (Some(only), None) = (statements.next(), statements.next())
        && matches!(only, Stmt::Return(_))
        && only_delivers(only, Destination::Caller)
    {
        keep_values(only);
    }
    body
}

/// A chain of `?:` as an `if` expression.
pub(super) fn as_expression(chain: Expr) -> Expr {
    fn branch(value: Expr) -> Stmt {
        match value {
            Expr::Ternary(condition, then, otherwise) => Stmt::If {
                conditions: vec![*condition],
                then: vec![Stmt::Value(*then)],
                otherwise: vec![branch(*otherwise)],
            },
            other => Stmt::Value(other),
        }
    }
    Expr::Branching(Box::new(branch(chain)))
}

fn only_delivers(stmt: &Stmt, destination: Destination) -> bool {
    let branch = |block: &[Stmt]| matches!(block, [only] if only_delivers(only, destination));
    match (stmt, destination) {
        (Stmt::If { then, otherwise, .. }, _) => branch(then) && branch(otherwise),
        (Stmt::Switch(_, cases), _) => cases.iter().all(|case| branch(&case.body)),
        // Without `return` or `=`, a closure would read as a block.
        (Stmt::Return(Some(Expr::Closure(_))) | Stmt::Assign(_, _, Expr::Closure(_)), _) => false,
        (Stmt::Return(Some(_)), Destination::Caller) => true,
        (Stmt::Assign(Expr::Name(assigned), None, _), Destination::Variable(name)) => {
            assigned == name
        }
        _ => false,
    }
}

fn keep_values(stmt: &mut Stmt) {
    match stmt {
        Stmt::If { then, otherwise, .. } => then.iter_mut().chain(otherwise).for_each(keep_values),
        Stmt::Switch(_, cases) => {
            cases.iter_mut().flat_map(|case| &mut case.body).for_each(keep_values);
        }
        Stmt::Return(Some(value)) | Stmt::Assign(_, _, value) => {
            *stmt = match std::mem::replace(value, Expr::Int(0)) {
                Expr::Branching(inner) => *inner,
                value => Stmt::Value(value),
            };
        }
        _ => {}
    }
}
