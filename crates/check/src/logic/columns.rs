//! The type and the name of each column. A type comes from the facts and the heads of rules alone,
//! so no goal changes what a relation holds.

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Builtin, Expr, ExprKind, Type};
use rustc_hash::FxHashMap;

use super::database::{Atom, Database, Goal, Relation, RelationId, Rule, Term, local_name};

pub(super) fn infer(database: &mut Database, errors: &mut Vec<Diagnostic>) {
    let relations = &mut database.relations;
    for Relation { facts, columns, .. } in relations.iter_mut() {
        for (value, column) in facts.iter().flat_map(|fact| fact.iter().zip(0..)) {
            admit(&mut columns[column].ty, &value.ty);
        }
    }
    for stratum in &database.strata {
        while stratum.iter().fold(false, |grew, id| learn_from_rules(relations, *id) | grew) {}
    }
    for relation in relations.iter() {
        let values = relation.facts.iter().flat_map(|fact| fact.iter().enumerate());
        errors.extend(values.filter_map(|(at, it)| relation.misfit(at, &it.ty, it.span)));
        errors.extend(relation.rules.iter().filter_map(|rule| conflict(relations, rule)));
    }
    // A rule that was left out may have been the one to give a type.
    if errors.is_empty() {
        errors.extend(database.strata.iter().flatten().find_map(|id| untyped(&relations[*id])));
    }
    name_columns(database);
}

pub(super) fn widens(from: &Type, to: &Type) -> bool {
    from == to || (*from == Type::Int && *to == Type::Float)
}

/// `value` as a float, if it is an int and `to` is float.
pub(super) fn widened(value: Expr, to: &Type) -> Expr {
    match (&value.kind, &value.ty, to) {
        (ExprKind::Int(n), _, Type::Float) => {
            Expr::new(ExprKind::Float(*n as f64), Type::Float, value.span)
        }
        (_, Type::Int, Type::Float) => value.through(Builtin::IntToFloat, Type::Float),
        _ => value,
    }
}

/// Makes `ty` hold values of `other` too, if a type can, and tells whether it changed.
fn admit(ty: &mut Type, other: &Type) -> bool {
    let grows = ty != other && (*ty == Type::Unknown || widens(ty, other));
    if grows {
        *ty = other.clone();
    }
    grows
}

/// Tells whether a column's type changed.
fn learn_from_rules(relations: &mut [Relation], id: RelationId) -> bool {
    let mut grew = false;
    for position in 0..relations[id].rules.len() {
        let types = variable_types(relations, &relations[id].rules[position]);
        let Relation { rules, columns, .. } = &mut relations[id];
        let rule = &mut rules[position];
        rule.types = types;
        for (term, column) in rule.head.terms.iter().zip(columns) {
            grew |= admit(&mut column.ty, &rule.type_of(term));
        }
    }
    grew
}

fn variable_types(relations: &[Relation], rule: &Rule) -> FxHashMap<String, Type> {
    let mut types = FxHashMap::default();
    for atom in rule.sources() {
        for (term, column) in atom.terms.iter().zip(&relations[atom.relation].columns) {
            if let Some(name) = term.variable() {
                admit(types.entry(name.to_owned()).or_insert(Type::Unknown), &column.ty);
            }
        }
    }
    let equations = rule.goals.iter().flat_map(Goal::equations);
    let equations = Vec::from_iter(equations.filter(|(name, _)| !types.contains_key(*name)));
    let mut learn = |(name, other): &(&str, &Term)| {
        let given = match other {
            Term::Value(value) => Some(value.ty.clone()),
            _ => other.variable().and_then(|other| types.get(other).cloned()),
        };
        given.is_some_and(|it| admit(types.entry((*name).to_owned()).or_insert(Type::Unknown), &it))
    };
    while equations.iter().any(&mut learn) {}
    types
}

fn conflict(relations: &[Relation], rule: &Rule) -> Option<Diagnostic> {
    let in_goal = |goal: &Goal| match goal {
        Goal::Holds(atom) | Goal::Not(atom) => conflict_in(atom, &relations[atom.relation], rule),
        Goal::Compare(_, [left, right]) => {
            let (a, b) = (rule.type_of(left), rule.type_of(right));
            (!may_fit(&a, &b) && !may_fit(&b, &a)).then(|| {
                let message = format!("{} cannot be compared with {}", shown(&a), shown(&b));
                let span = left.span().to(right.span());
                Diagnostic::new(Code::InvalidOperands, span, message, "compare values of one type")
            })
        }
    };
    let head = &relations[rule.head.relation];
    let in_head = |(at, term)| head.misfit(at, &rule.type_of(term), term.span());
    let mut terms = rule.head.terms.iter().enumerate();
    rule.goals.iter().find_map(in_goal).or_else(|| terms.find_map(in_head))
}

/// A literal in a goal may widen, but a variable has one type in all the goals of its rule.
fn conflict_in(atom: &Atom, relation: &Relation, rule: &Rule) -> Option<Diagnostic> {
    atom.terms.iter().enumerate().find_map(|(at, term)| {
        let (ty, held) = (rule.type_of(term), &relation.columns[at].ty);
        let Some(name) = term.variable() else { return relation.misfit(at, &ty, term.span()) };
        (!may_fit(&ty, held) || !may_fit(held, &ty)).then(|| {
            let message = format!("{}, but `{name}` is {}", relation.holding(at), shown(&ty));
            let hint = "a variable has one type in all the goals of its rule";
            Diagnostic::new(Code::TypeMismatch, term.span(), message, hint)
        })
    })
}

fn may_fit(from: &Type, to: &Type) -> bool {
    widens(from, to) || *from == Type::Unknown || *to == Type::Unknown
}

impl Relation {
    fn misfit(&self, column: usize, ty: &Type, span: Span) -> Option<Diagnostic> {
        (!may_fit(ty, &self.columns[column].ty)).then(|| {
            let message = format!("{}, but this is {}", self.holding(column), shown(ty));
            let hint = "a column holds values of one type";
            Diagnostic::new(Code::TypeMismatch, span, message, hint)
        })
    }

    fn holding(&self, column: usize) -> String {
        let ty = shown(&self.columns[column].ty);
        format!("column {} of `{}` holds {ty}", column + 1, self.name)
    }
}

fn shown(ty: &Type) -> &'static str {
    match ty {
        Type::Bool => "a bool",
        Type::Int => "an int",
        Type::Float => "a float",
        _ => "a string",
    }
}

fn untyped(relation: &Relation) -> Option<Diagnostic> {
    let column = relation.columns.iter().position(|column| column.ty == Type::Unknown)? + 1;
    let message = format!("no value ever reaches column {column} of `{}`", relation.name);
    let hint = "add a fact, or a rule that does not depend on it";
    Some(Diagnostic::new(Code::CannotInfer, relation.span, message, hint))
}

/// A column is named after the first variable that stands in it, in a head if there is one.
fn name_columns(database: &mut Database) {
    let goals = database.rules().flat_map(|rule| &rule.goals).filter_map(Goal::atom);
    let mut offers = Vec::new();
    for atom in database.rules().map(|rule| &rule.head).chain(goals) {
        let variables = atom.terms.iter().map(Term::variable).enumerate();
        offers.extend(variables.filter_map(|(at, it)| Some((atom.relation, at, local_name(it?)))));
    }
    for (relation, at, name) in offers {
        let columns = &mut database.relations[relation].columns;
        if columns[at].name.is_empty() && columns.iter().all(|column| column.name != name) {
            columns[at].name = name;
        }
    }
    for relation in &mut database.relations {
        for (column, number) in relation.columns.iter_mut().zip(1..) {
            if column.name.is_empty() {
                column.name = format!("column{number}");
            }
        }
    }
}
