//! How facts are written down. Many go into one string, since `swiftc` takes seconds for each few
//! hundred items of a literal, and no time for text.

use mochi_diagnostics::Span;
use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, Program, Stmt, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::columns::widened;
use super::database::Relation;

/// How many facts are spelt out: of one relation, and of all in a package.
const MAX_OF_RELATION: usize = 24;
const MAX_OF_PACKAGE: usize = 96;

pub(super) fn choose_packing(relations: &mut [Relation]) {
    let mut spelt_out = FxHashMap::<usize, usize>::default();
    for relation in relations.iter_mut().filter(|relation| !relation.columns.is_empty()) {
        let (count, before) =
            (relation.facts.len(), spelt_out.entry(relation.package).or_default());
        // The code that unpacks costs as much as a few facts do.
        relation.is_packed =
            count > MAX_OF_RELATION.min(MAX_OF_PACKAGE.saturating_sub(*before)).max(4);
        *before += if relation.is_packed { 0 } else { count };
    }
}

/// The distinct facts of a relation, as values of its columns.
pub(super) fn rows(relation: &Relation) -> Vec<Vec<Expr>> {
    let row = |fact: &Vec<Expr>| {
        let values = fact.iter().zip(&relation.columns);
        Vec::from_iter(values.map(|(value, column)| widened(value.clone(), &column.ty)))
    };
    let mut seen = FxHashSet::default();
    let rows = relation.facts.iter().map(row);
    rows.filter(|row| seen.insert(Vec::from_iter(row.iter().map(cell)))).collect()
}

/// The whole table of a relation, if it has no rules and reads well as a literal.
pub(super) fn literal(relation: &Relation, ty: &Type) -> Option<Expr> {
    let is_plain = relation.rules.is_empty() && relation.columns.len() <= 2 && !relation.is_packed;
    is_plain.then(|| nested(&rows(relation), ty, relation.span))
}

fn nested(rows: &[Vec<Expr>], ty: &Type, span: Span) -> Expr {
    let kind = match ty {
        Type::Map(_, inner) => {
            let mut seen = FxHashSet::default();
            let keys = rows.iter().map(|row| &row[0]).filter(|key| seen.insert(cell(key)));
            let entry = |key: &Expr| {
                let matching = rows.iter().filter(|row| cell(&row[0]) == cell(key));
                let rests = Vec::from_iter(matching.map(|row| row[1..].to_vec()));
                (key.clone(), nested(&rests, inner, span))
            };
            ExprKind::Map(keys.map(entry).collect())
        }
        Type::Set(_) => ExprKind::Set(rows.concat()),
        _ => ExprKind::Bool(true),
    };
    Expr::new(kind, ty.clone(), span)
}

/// A loop over the facts of a relation as text, if they are packed. `add` gives what is done with each.
pub(super) fn unpack(
    program: &mut Program,
    relation: &Relation,
    add: impl FnOnce(Vec<Expr>) -> Block,
) -> Option<Stmt> {
    if !relation.is_packed {
        return None;
    }
    let span = relation.span;
    let cells = rows(relation).into_iter().map(|row| Vec::from_iter(row.iter().map(cell)));
    let cells = Vec::from_iter(cells);
    let [between_cells, between_facts] = separators(&cells)?;
    let text =
        Vec::from_iter(cells.iter().map(|row| row.join(&between_cells))).join(&between_facts);

    let fact = program.variable("fact", Type::String, span);
    let (mut body, mut texts) = (Block::new(), vec![program.read(fact, span)]);
    if relation.columns.len() > 1 {
        let cells = split(program.read(fact, span), between_cells);
        let cells = program.temporary("cells", cells, &mut body);
        let positions = (0..).take(relation.columns.len());
        texts = positions.map(|at| cells.clone().index(Expr::int(at, span))).collect();
    }
    let values = texts.into_iter().zip(&relation.columns).map(|(text, it)| parsed(text, &it.ty));
    body.extend(add(values.collect()));
    Some(program.for_each(fact, split(Expr::string(text, span), between_facts), body))
}

/// Two characters that are in no cell.
fn separators(cells: &[Vec<String>]) -> Option<[String; 2]> {
    let used = FxHashSet::from_iter(cells.iter().flatten().flat_map(|cell| cell.chars()));
    let candidates = ",;|~^\t\n".chars().chain('\u{a1}'..=char::MAX);
    let mut free = candidates.filter(|candidate| !used.contains(candidate));
    Some([free.next()?, free.next()?].map(String::from))
}

fn split(text: Expr, separator: String) -> Expr {
    let span = text.span;
    let args = vec![text, Expr::string(separator, span)];
    Expr::builtin(Builtin::Split, args, Type::list(Type::String), span)
}

/// The text of a literal, which [`parsed`] reads back exactly.
fn cell(literal: &Expr) -> String {
    match &literal.kind {
        ExprKind::Bool(value) => value.to_string(),
        ExprKind::Int(value) => value.to_string(),
        ExprKind::Float(value) => format!("{value:?}"),
        ExprKind::String(text) => text.clone(),
        _ => String::new(),
    }
}

fn parsed(text: Expr, ty: &Type) -> Expr {
    let span = text.span;
    match ty {
        Type::Bool => text.compare(Comparison::Equal, Expr::string("true", span)),
        Type::Int => text.through(Builtin::TextToInt, Type::Int),
        Type::Float => text.through(Builtin::TextToFloat, Type::Float),
        _ => text,
    }
}
