//! The order in which a rule's goals are tried. It changes no answer, only the work.

use mochi_ir::Expr;

use super::columns::widened;
use super::database::{Goal, Rule, Term};
use super::join::Join;

/// The best comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Cost {
    /// It lets through at most what it is given.
    Test,
    /// It finds rows by the value of a variable.
    Lookup,
    /// It finds rows by literals alone.
    Selection,
    Scan,
}

/// Takes the cheapest of the goals that can be tried, and of equal ones the first.
pub(super) fn next<'r>(rule: &Rule, goals: &mut Vec<&'r Goal>, join: &Join) -> Option<&'r Goal> {
    let costs = goals.iter().zip(0..).filter_map(|(goal, at)| Some((cost(rule, goal, join)?, at)));
    costs.min().map(|(_, at)| goals.remove(at))
}

fn cost(rule: &Rule, goal: &Goal, join: &Join) -> Option<Cost> {
    let is_known = |term: &Term| join.value(term).is_some();
    let terms = || goal.terms().iter();
    if terms().all(|term| term.is_ignored() || is_known(term)) {
        return Some(Cost::Test);
    }
    match goal {
        Goal::Holds(_) if terms().any(|term| term.variable().is_some() && is_known(term)) => {
            Some(Cost::Lookup)
        }
        Goal::Holds(_) if terms().any(is_known) => Some(Cost::Selection),
        Goal::Holds(_) => Some(Cost::Scan),
        _ => assignment(rule, goal, join).map(|_| Cost::Test),
    }
}

/// The variable that an `==` can bind, and its value.
pub(super) fn assignment<'g>(rule: &Rule, goal: &'g Goal, join: &Join) -> Option<(&'g str, Expr)> {
    goal.equations().find_map(|(name, other)| {
        let ty = rule.types.get(name)?;
        Some((name, widened(join.value(other)?, ty))).filter(|(_, value)| value.ty == *ty)
    })
}
