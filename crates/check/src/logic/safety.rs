//! Refuses a rule that would hold for endlessly many values, or that misspells a variable.

use mochi_diagnostics::{Code, Diagnostic, suggest};
use rustc_hash::FxHashSet;

use super::database::{Goal, Rule, Term};

pub(super) fn check(rule: &Rule, errors: &mut Vec<Diagnostic>) {
    errors.extend(unbound(rule).or_else(|| misspelt(rule)));
}

fn unbound(rule: &Rule) -> Option<Diagnostic> {
    let bound = bound_variables(rule);
    let compared = rule.goals.iter().filter(|goal| goal.atom().is_none()).flat_map(Goal::terms);
    if let Some(blank) = rule.head.terms.iter().chain(compared).find(|term| term.is_ignored()) {
        let hint = "write a literal, or a variable that a goal gives a value";
        return Some(Diagnostic::new(Code::UnsafeRule, blank.span(), "`_` has no value", hint));
    }
    rule.terms().find_map(|term| {
        let name = term.variable().filter(|name| !bound.contains(name))?;
        let advice = "use it in a goal without `not`; inside `not`, `_` stands for any value";
        let hint = suggest(name, bound.iter().copied(), advice);
        let message = format!("nothing in this rule gives `{name}` a value");
        Some(Diagnostic::new(Code::UnsafeRule, term.span(), message, hint))
    })
}

fn bound_variables(rule: &Rule) -> FxHashSet<&str> {
    let sources = rule.sources().flat_map(|atom| &atom.terms);
    let mut bound = FxHashSet::from_iter(sources.filter_map(Term::variable));
    while let Some((name, _)) = rule.goals.iter().flat_map(Goal::equations).find(|(name, other)| {
        !bound.contains(name) && other.variable().is_none_or(|other| bound.contains(other))
    }) {
        bound.insert(name);
    }
    bound
}

/// A variable that stands alone matches anything, so a slip in one would silently undo a join.
fn misspelt(rule: &Rule) -> Option<Diagnostic> {
    // Of two spellings, the first is likelier to be the one that was meant.
    rule.goals.iter().flat_map(Goal::terms).rev().find_map(|term| {
        let name = term.variable().filter(|name| is_lone(rule, name))?;
        let others = rule.terms().filter_map(Term::variable).filter(|it| stem(it) != stem(name));
        let guess = Some(suggest(name, others, "")).filter(|guess| !guess.is_empty())?;
        let message = format!("`{name}` appears only once in this rule, so it matches anything");
        let hint = format!("{guess} If any value will do, write `_`");
        Some(Diagnostic::new(Code::UnsafeRule, term.span(), message, hint))
    })
}

/// `Node1` and `Node2` are alike on purpose, and so are `NodeA` and `NodeB`.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|last: char| !last.is_lowercase())
}

fn is_lone(rule: &Rule, name: &str) -> bool {
    rule.terms().filter(|term| term.variable() == Some(name)).count() == 1
}

/// Makes `_` of each variable that appears once, so that no loop runs over its values.
pub(super) fn ignore_lone_variables(rule: &mut Rule) {
    let variables = rule.terms().filter_map(Term::variable);
    let lone = Vec::from_iter(variables.filter(|name| is_lone(rule, name)).map(str::to_owned));
    for goal in &mut rule.goals {
        let Goal::Holds(atom) = goal else { continue };
        for term in &mut atom.terms {
            if lone.iter().any(|name| term.variable() == Some(name)) {
                *term = Term::Ignored(term.span());
            }
        }
    }
}
