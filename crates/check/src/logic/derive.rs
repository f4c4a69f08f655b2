//! The function that works out one stratum.
//!
//! It is semi-naive, a row at a time. The facts and the rules that use only earlier strata come
//! first. Each new row waits in a list, and is then tried once in each goal that it could satisfy,
//! against the rows that were taken before it.

use mochi_ir::{
    Block, Builtin, Comparison, Expr, ExprKind, Field, Program, Stmt, StmtKind, Type, VarId,
};
use rustc_hash::FxHashMap;

use super::comments::comment;
use super::database::RelationId;
use super::facts;
use super::goals::Tables;
use super::growing::Growing;
use super::index::new_record;

/// Declares the constants of a stratum, and the functions that they need.
pub(super) fn stratum(tables: &mut Tables, stratum: &[RelationId], out: &mut Block) {
    let relations = tables.relations;
    let first = &relations[stratum[0]];
    let (span, constants) = (first.span, Vec::from_iter(stratum.iter().map(|id| tables.vars[*id])));
    if let Some(value) = facts::literal(first, &tables.program.variables[constants[0]].ty) {
        out.extend(comment(&first.comment, span));
        return out.push(Stmt::declare(constants[0], value));
    }

    let is_recursive = first.uses().any(|used| stratum.contains(&used));
    let mut body = Block::new();
    let members = stratum.iter().map(|id| Growing::new(tables, *id, is_recursive, &mut body, out));
    let members = Vec::from_iter(members);
    body.extend(grow(tables, &members));
    stratum.iter().zip(&constants).for_each(|(id, constant)| tables.vars[*id] = *constant);

    let program = &mut *tables.program;
    if let [only] = members.as_slice() {
        return define(program, constants[0], body, only.table.clone(), out);
    }
    let name = match stratum {
        [_, second] => format!("{}_and_{}", first.name, relations[*second].name),
        _ => format!("{}_and_others", first.name),
    };
    let fields = members.iter().map(|it| Field::new(&it.relation.name, it.table.ty.clone()));
    let ty = new_record(program, name.clone(), fields.collect());
    let all = program.variable(&name, ty.clone(), span);
    let result = ExprKind::Record(members.into_iter().map(|member| member.table).collect());
    define(program, all, body, Expr::new(result, ty, span), out);
    for (position, constant) in constants.into_iter().enumerate() {
        out.push(Stmt::declare(constant, program.field(program.read(all, span), position)));
    }
}

/// Declares `constant` as the call of a new function, which runs `body` and returns `result`.
pub(super) fn define(
    program: &mut Program,
    constant: VarId,
    mut body: Block,
    result: Expr,
    out: &mut Block,
) {
    let (ty, span) = (result.ty.clone(), result.span);
    let name = format!("derive_{}", program.variables[constant].name);
    let id = program.function(&name, Vec::new(), ty, span);
    body.push(Stmt::returning(result));
    out.push(program.definition(id, body));
    out.push(Stmt::declare(constant, program.call(id, Vec::new(), span)));
}

/// The statements that fill the members' tables.
fn grow(tables: &mut Tables, members: &[Growing]) -> Block {
    let mut start = Block::new();
    // For each member, the goals that a new row of it could satisfy.
    let mut triggers = FxHashMap::from_iter(members.iter().map(|member| (member.id, Vec::new())));
    for member in members {
        start.extend(member.add_facts(tables.program));
        for rule in &member.relation.rules {
            let mut is_recursive = false;
            for (at, goal) in rule.goals.iter().enumerate() {
                if let Some(goals) = goal.atom().and_then(|atom| triggers.get_mut(&atom.relation)) {
                    goals.push((member, rule, at));
                    is_recursive = true;
                }
            }
            if !is_recursive {
                start.extend(member.apply(tables, rule, None));
            }
        }
    }

    let mut turns = Vec::new();
    for (member, pending) in members.iter().filter_map(|it| Some((it, it.pending.clone()?))) {
        let (take, row) = member.take_row(tables.program, pending.clone());
        let goals = triggers[&member.id].iter();
        let rules = goals.flat_map(|(head, rule, at)| head.apply(tables, rule, Some((*at, &row))));
        let rules = Block::from_iter(rules);
        turns.push((member.id, pending, take, row, rules));
    }
    // Only now is it known which indexes the rules need.
    let mut loops = Vec::new();
    for (id, pending, take, row, rules) in turns {
        let body = [vec![take], tables.index_row(id, &row), rules].concat();
        let (span, size) = (pending.span, pending.through(Builtin::ListLength, Type::Int));
        loops.push((size.compare(Comparison::Greater, Expr::int(0, span)), body));
    }
    let indexes = tables.take_indexes(|id| !triggers.contains_key(&id));
    [indexes, start, until_settled(tables.program, loops)].concat()
}

/// Runs each body while its condition holds, until none does.
fn until_settled(program: &mut Program, loops: Vec<(Expr, Block)>) -> Block {
    let any = loops.iter().map(|(condition, _)| condition.clone()).reduce(Expr::or);
    let mut repeat = |(condition, body): (Expr, Block)| {
        let span = condition.span;
        Stmt::new(StmtKind::While { id: program.new_loop(), condition, body }, span)
    };
    let each = Block::from_iter(loops.into_iter().map(&mut repeat));
    match any {
        Some(any) if each.len() > 1 => vec![repeat((any, each))],
        _ => each,
    }
}
