//! Gathers the facts and rules of every package, and finds the relation that each goal names.

use mochi_diagnostics::{Code, Diagnostic, Span, suggest};
use mochi_ir::{Comparison, Expr, ExprKind, Type};
use mochi_syntax::ast::{self, BinaryOp, Predicate};

use super::comments::{Comments, quote};
use super::database::{Atom, Column, Database, Goal, Relation, RelationId, Rule, Term};
use crate::File;
use crate::report::counted;

/// Each is one more level of maps or of loops, and `swiftc -O` crashes on 32 nested loops.
const MAX_COLUMNS: usize = 16;
const MAX_GOALS: usize = 16;

/// A fact or a rule with a mistake in it is left out.
pub(super) fn database(
    files: &[File],
    comments: &Comments,
    errors: &mut Vec<Diagnostic>,
) -> Database {
    let mut clauses = Vec::new();
    for file in files {
        file.syntax.visit_statements(true, &mut |stmt| {
            if let ast::StmtKind::Rule { head, goals } = &stmt.kind {
                clauses.push((file.package, head, goals, stmt.span));
            }
        });
    }
    let mut database = Database::default();
    for (package, head, ..) in &clauses {
        errors.extend(database.declare(*package, head).err());
    }
    for (package, head, goals, span) in clauses {
        let added = match goals.is_empty() {
            true => database.add_fact(package, head, comments.of(span)),
            false => database.add_rule(package, head, goals, comments.of(span), span),
        };
        errors.extend(added.err());
    }
    database
}

impl Database {
    fn declare(&mut self, package: usize, head: &Predicate) -> Result<(), Diagnostic> {
        let (name, next) = (head.name.text.clone(), self.relations.len());
        if *self.ids.entry((package, name.clone())).or_insert(next) != next {
            return Ok(());
        }
        self.relations.push(Relation {
            name,
            package,
            span: head.name.span,
            columns: vec![Column { name: String::new(), ty: Type::Unknown }; head.terms.len()],
            comment: Vec::new(),
            facts: Vec::new(),
            is_packed: false,
            rules: Vec::new(),
        });
        if head.terms.len() > MAX_COLUMNS {
            let message = format!("a relation has at most {MAX_COLUMNS} columns");
            let hint = "split it into relations that share a key";
            return Err(Diagnostic::new(Code::TooComplex, head.span, message, hint));
        }
        Ok(())
    }

    pub(super) fn find(&self, package: usize, goal: &Predicate) -> Result<RelationId, Diagnostic> {
        let name = &goal.name.text;
        let Some(&id) = self.ids.get(&(package, name.clone())) else {
            let known = self.relations.iter().filter(|relation| relation.package == package);
            let advice = format!("declare it with `fact {name}(…)` or `rule {name}(…) :- …`");
            let hint = suggest(name, known.map(|relation| relation.name.as_str()), &advice);
            let message = format!("no fact or rule of this package declares `{name}`");
            return Err(Diagnostic::new(Code::UnknownName, goal.name.span, message, hint));
        };
        let (wanted, given) = (self.relations[id].columns.len(), goal.terms.len());
        if wanted != given {
            let message = format!("`{name}` has {}, not {given}", counted(wanted, "column"));
            let hint = "its first fact or rule sets the number; in a goal, `_` skips a column";
            return Err(Diagnostic::new(Code::WrongArguments, goal.span, message, hint));
        }
        Ok(id)
    }

    fn add_fact(
        &mut self,
        package: usize,
        fact: &Predicate,
        comment: Vec<String>,
    ) -> Result<(), Diagnostic> {
        let Atom { relation, terms, .. } = self.atom(package, fact)?;
        let values = terms.into_iter().map(|term| match term {
            Term::Value(value) => Ok(value),
            _ => {
                let hint = "write a literal, or a rule that says which values are meant";
                let message = "a fact cannot hold for every value";
                Err(Diagnostic::new(Code::UnsafeRule, term.span(), message, hint))
            }
        });
        let relation = &mut self.relations[relation];
        if relation.facts.is_empty() {
            relation.comment = comment;
        }
        relation.facts.push(values.collect::<Result<_, _>>()?);
        Ok(())
    }

    fn add_rule(
        &mut self,
        package: usize,
        head: &Predicate,
        goals: &[ast::Goal],
        mut comment: Vec<String>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if goals.len() > MAX_GOALS {
            let message = format!("a rule has at most {MAX_GOALS} goals");
            let hint = "move some of them into a rule of their own";
            return Err(Diagnostic::new(Code::TooComplex, head.span, message, hint));
        }
        comment.extend(quote(head, goals));
        let head = self.atom(package, head)?;
        let goals = goals.iter().map(|goal| self.goal(package, goal)).collect::<Result<_, _>>()?;
        let rules = &mut self.relations[head.relation].rules;
        rules.push(Rule { head, goals, types: Default::default(), comment, span });
        Ok(())
    }

    fn goal(&self, package: usize, goal: &ast::Goal) -> Result<Goal, Diagnostic> {
        Ok(match goal {
            ast::Goal::Holds(predicate) => Goal::Holds(self.atom(package, predicate)?),
            ast::Goal::Not(predicate) => Goal::Not(self.atom(package, predicate)?),
            ast::Goal::Constraint(op, left, right) => {
                Goal::Compare(comparison(*op), [term(left)?, term(right)?])
            }
        })
    }

    fn atom(&self, package: usize, predicate: &Predicate) -> Result<Atom, Diagnostic> {
        let relation = self.find(package, predicate)?;
        let terms = predicate.terms.iter().map(term).collect::<Result<_, _>>()?;
        Ok(Atom { relation, terms, span: predicate.span })
    }
}

/// The grammar has no other operator in a rule.
fn comparison(op: BinaryOp) -> Comparison {
    match op {
        BinaryOp::Less => Comparison::Less,
        BinaryOp::LessOrEqual => Comparison::LessOrEqual,
        BinaryOp::Greater => Comparison::Greater,
        BinaryOp::GreaterOrEqual => Comparison::GreaterOrEqual,
        BinaryOp::NotEqual => Comparison::NotEqual,
        _ => Comparison::Equal,
    }
}

pub(super) fn term(written: &ast::Expr) -> Result<Term, Diagnostic> {
    let span = written.span;
    Ok(match &written.kind {
        ast::ExprKind::Bool(value) => Term::Value(Expr::bool(*value, span)),
        ast::ExprKind::Int(value) => Term::Value(Expr::int(*value, span)),
        // The sum makes 0 of -0, as a set does.
        ast::ExprKind::Float(value) => {
            Term::Value(Expr::new(ExprKind::Float(value + 0.0), Type::Float, span))
        }
        ast::ExprKind::String(text) => Term::Value(Expr::string(text, span)),
        ast::ExprKind::Name(name) if name == "_" => Term::Ignored(span),
        ast::ExprKind::Name(name) if name.starts_with(char::is_uppercase) => {
            Term::Variable(name.clone(), span)
        }
        ast::ExprKind::Name(name) => {
            let message = format!("`{name}` is neither a literal nor a logic variable");
            let hint = format!(
                "write `\"{name}\"` for the text, or start a logic variable with a capital; \
                 only a query can use the program's variables"
            );
            return Err(Diagnostic::new(Code::UnknownName, span, message, hint));
        }
        _ => {
            let message = "a relation cannot hold this value";
            let hint = "use an int of 64 bits, a float, a string or a bool";
            return Err(Diagnostic::new(Code::InvalidType, span, message, hint));
        }
    })
}
