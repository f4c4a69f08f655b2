//! The comments that go with facts and rules to wherever their code is.

use mochi_diagnostics::Span;
use mochi_ir::Stmt;
use mochi_syntax::ast::{self, BinaryOp, ExprKind, Goal, Predicate, StmtKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::File;

/// A longer rule is quoted with one goal on each line.
const QUOTE_WIDTH: usize = 72;

#[derive(Default)]
pub(super) struct Comments {
    /// Has an entry for each fact and rule at the top level.
    by_clause: FxHashMap<Span, Vec<String>>,
    taken: FxHashSet<Span>,
}

impl Comments {
    pub(super) fn of_clauses(files: &[File]) -> Comments {
        let mut comments = Comments::default();
        for statements in files.iter().map(|file| &file.syntax.statements) {
            for (at, stmt) in statements.iter().enumerate() {
                let StmtKind::Rule { goals, .. } = &stmt.kind else { continue };
                let mut lines = comments.take(statements[..at].last(), false);
                let remark = comments.take(statements.get(at + 1), true);
                // A fact has no line of its own in the output, for a remark to stand beside.
                lines.extend(remark.into_iter().filter(|_| !goals.is_empty()));
                comments.by_clause.insert(stmt.span, lines);
            }
        }
        comments
    }

    fn take(&mut self, stmt: Option<&ast::Stmt>, ends_line: bool) -> Vec<String> {
        match stmt {
            Some(ast::Stmt { kind: StmtKind::Comment { lines, trailing }, span })
                if *trailing == ends_line =>
            {
                self.taken.insert(*span);
                lines.clone()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn of(&self, clause: Span) -> Vec<String> {
        self.by_clause.get(&clause).cloned().unwrap_or_default()
    }

    /// Whether a fact, a rule or a comment of theirs has this span.
    pub(super) fn covers(&self, span: Span) -> bool {
        self.by_clause.contains_key(&span) || self.taken.contains(&span)
    }
}

pub(super) fn comment(lines: &[String], span: Span) -> Option<Stmt> {
    let comment = mochi_ir::StmtKind::Comment { lines: lines.to_vec(), trailing: false };
    (!lines.is_empty()).then(|| Stmt::new(comment, span))
}

/// The text of a rule.
pub(super) fn quote(head: &Predicate, goals: &[Goal]) -> Vec<String> {
    let (head, goals) = (predicate_text(head), Vec::from_iter(goals.iter().map(goal_text)));
    let mut text = format!("{head} :- {}", goals.join(", "));
    if text.chars().count() > QUOTE_WIDTH {
        text = format!("{head} :-\n  {}", goals.join(",\n  "));
    }
    text.lines().map(str::to_owned).collect()
}

fn goal_text(goal: &Goal) -> String {
    match goal {
        Goal::Holds(predicate) => predicate_text(predicate),
        Goal::Not(predicate) => format!("not {}", predicate_text(predicate)),
        Goal::Constraint(op, left, right) => {
            let symbol = match op {
                BinaryOp::Less => "<",
                BinaryOp::LessOrEqual => "<=",
                BinaryOp::Greater => ">",
                BinaryOp::GreaterOrEqual => ">=",
                BinaryOp::NotEqual => "!=",
                _ => "==",
            };
            format!("{} {symbol} {}", term_text(left), term_text(right))
        }
    }
}

fn predicate_text(predicate: &Predicate) -> String {
    let terms = Vec::from_iter(predicate.terms.iter().map(term_text));
    format!("{}({})", predicate.name.text, terms.join(", "))
}

fn term_text(term: &ast::Expr) -> String {
    match &term.kind {
        ExprKind::Name(name) => name.clone(),
        ExprKind::Bool(value) => value.to_string(),
        ExprKind::Int(value) => value.to_string(),
        ExprKind::Float(value) => format!("{value:?}"),
        ExprKind::String(text) => format!("{text:?}"),
        _ => "_".to_owned(),
    }
}
