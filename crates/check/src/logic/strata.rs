//! The order in which relations are worked out: each is complete before a `not` asks about it.

use mochi_diagnostics::{Code, Diagnostic};
use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graphmap::DiGraphMap;

use super::database::{Atom, Database, Goal, RelationId};

type Uses = DiGraphMap<RelationId, ()>;

pub(super) fn find(database: &Database, errors: &mut Vec<Diagnostic>) -> Vec<Vec<RelationId>> {
    let mut uses = Uses::new();
    // Backwards, since independent groups come out in the reverse of this order.
    (0..database.relations.len()).rev().for_each(|id| _ = uses.add_node(id));
    for (id, relation) in database.relations.iter().enumerate() {
        uses.extend(relation.uses().map(|used| (id, used)));
    }
    let mut strata = kosaraju_scc(&uses);
    for stratum in &mut strata {
        stratum.sort_unstable();
        for rule in stratum.iter().flat_map(|id| &database.relations[*id].rules) {
            errors.extend(rule.goals.iter().filter_map(|goal| match goal {
                Goal::Not(atom) if stratum.binary_search(&atom.relation).is_ok() => {
                    Some(unstratified(database, &uses, rule.head.relation, atom))
                }
                _ => None,
            }));
        }
    }
    strata
}

fn unstratified(database: &Database, uses: &Uses, head: RelationId, negated: &Atom) -> Diagnostic {
    let name = |id: RelationId| format!("`{}`", database.relations[id].name);
    let (_, way_back) =
        astar(uses, negated.relation, |id| id == head, |_| 1, |_| 0).unwrap_or_default();
    let circle = Vec::from_iter(way_back.into_iter().map(name)).join(", which uses ");
    let message = format!("{} depends on itself through `not`", name(head));
    let hint = format!("it negates {circle}; negate only what can be worked out first");
    Diagnostic::new(Code::Unstratified, negated.span, message, hint)
}
