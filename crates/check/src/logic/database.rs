//! The relations of a program, with their facts and rules.

use mochi_diagnostics::Span;
use mochi_ir::{Comparison, Expr, Program, Type, VarId};
use rustc_hash::FxHashMap;

use super::table;

/// A position in [`Database::relations`].
pub(super) type RelationId = usize;

#[derive(Default)]
pub(super) struct Database {
    /// In the order of their first facts or rules.
    pub(super) relations: Vec<Relation>,
    /// By package and name.
    pub(super) ids: FxHashMap<(usize, String), RelationId>,
    /// The groups of relations that depend on each other, each after those that it uses.
    pub(super) strata: Vec<Vec<RelationId>>,
}

pub(super) struct Relation {
    pub(super) name: String,
    pub(super) package: usize,
    /// Of its name in its first fact or rule.
    pub(super) span: Span,
    pub(super) columns: Vec<Column>,
    /// The comment above its first fact.
    pub(super) comment: Vec<String>,
    pub(super) facts: Vec<Vec<Expr>>,
    /// Its facts are written as one string.
    pub(super) is_packed: bool,
    pub(super) rules: Vec<Rule>,
}

#[derive(Clone)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) ty: Type,
}

pub(super) struct Rule {
    pub(super) head: Atom,
    pub(super) goals: Vec<Goal>,
    /// The type of each variable.
    pub(super) types: FxHashMap<String, Type>,
    /// Its own comment, and then its text.
    pub(super) comment: Vec<String>,
    pub(super) span: Span,
}

pub(super) enum Goal {
    Holds(Atom),
    Not(Atom),
    Compare(Comparison, [Term; 2]),
}

pub(super) struct Atom {
    pub(super) relation: RelationId,
    pub(super) terms: Vec<Term>,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) enum Term {
    Variable(String, Span),
    /// A literal, or in a query any cheap expression.
    Value(Expr),
    Ignored(Span),
}

impl Database {
    pub(super) fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.relations.iter().flat_map(|relation| &relation.rules)
    }

    pub(super) fn rules_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        self.relations.iter_mut().flat_map(|relation| &mut relation.rules)
    }
}

impl Relation {
    /// The relations that its rules name.
    pub(super) fn uses(&self) -> impl Iterator<Item = RelationId> {
        let goals = self.rules.iter().flat_map(|rule| &rule.goals);
        goals.filter_map(Goal::atom).map(|atom| atom.relation)
    }

    /// A variable that can hold all of its rows.
    pub(super) fn new_table(&self, program: &mut Program) -> VarId {
        let ty = table::type_for(self.columns.iter().map(|column| &column.ty));
        program.variable(&self.name, ty, self.span)
    }
}

impl Rule {
    pub(super) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.head.terms.iter().chain(self.goals.iter().flat_map(Goal::terms))
    }

    /// The goals that give variables their values.
    pub(super) fn sources(&self) -> impl Iterator<Item = &Atom> {
        self.goals.iter().filter_map(|goal| match goal {
            Goal::Holds(atom) => Some(atom),
            _ => None,
        })
    }

    pub(super) fn type_of(&self, term: &Term) -> Type {
        match term {
            Term::Variable(name, _) => self.types.get(name).cloned().unwrap_or(Type::Unknown),
            Term::Value(value) => value.ty.clone(),
            Term::Ignored(_) => Type::Unknown,
        }
    }
}

impl Goal {
    pub(super) fn atom(&self) -> Option<&Atom> {
        match self {
            Goal::Holds(atom) | Goal::Not(atom) => Some(atom),
            Goal::Compare(..) => None,
        }
    }

    pub(super) fn terms(&self) -> &[Term] {
        match self {
            Goal::Holds(atom) | Goal::Not(atom) => &atom.terms,
            Goal::Compare(_, sides) => sides,
        }
    }

    /// For `==`, each side that is a variable, with the other side.
    pub(super) fn equations(&self) -> impl Iterator<Item = (&str, &Term)> {
        let sides = match self {
            Goal::Compare(Comparison::Equal, [left, right]) => Some([(left, right), (right, left)]),
            _ => None,
        };
        sides.into_iter().flatten().filter_map(|(side, other)| Some((side.variable()?, other)))
    }
}

impl Term {
    pub(super) fn variable(&self) -> Option<&str> {
        match self {
            Term::Variable(name, _) => Some(name),
            _ => None,
        }
    }

    pub(super) fn is_ignored(&self) -> bool {
        matches!(self, Term::Ignored(_))
    }

    pub(super) fn span(&self) -> Span {
        match self {
            Term::Variable(_, span) | Term::Ignored(span) => *span,
            Term::Value(value) => value.span,
        }
    }
}

/// What generated code calls a logic variable: `x` for `X`, and `firstStop` for `FirstStop`.
pub(super) fn local_name(variable: &str) -> String {
    let capitals = variable.find(char::is_lowercase).unwrap_or(variable.len());
    variable[..capitals].to_lowercase() + &variable[capitals..]
}
