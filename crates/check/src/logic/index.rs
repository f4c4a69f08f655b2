//! A relation's rows, arranged to be found by other columns than its first.

use mochi_ir::{Block, Expr, ExprKind, Field, Program, Record, Type, VarId};

use super::database::{Relation, RelationId};
use super::table;

#[derive(Clone, PartialEq)]
pub(super) struct Shape {
    pub(super) relation: RelationId,
    /// The columns that it is keyed by, outermost first.
    pub(super) keys: Vec<usize>,
    pub(super) listed: Listed,
}

/// What the keys lead to. A list is walked as it is, where a set would first be sorted.
#[derive(Clone, PartialEq)]
pub(super) enum Listed {
    /// It is a table of the keys.
    Nothing,
    Column(usize),
    /// Whole rows, of this type.
    Rows(Type),
}

#[derive(Clone)]
pub(super) struct Index {
    pub(super) shape: Shape,
    pub(super) var: VarId,
}

impl Shape {
    /// Whether the relation's own table has these keys first.
    pub(super) fn is_own_table(&self) -> bool {
        self.listed == Listed::Nothing && self.keys.iter().copied().eq(0..self.keys.len())
    }

    pub(super) fn new_variable(&self, program: &mut Program, relation: &Relation) -> VarId {
        let keys = || self.keys.iter().map(|at| &relation.columns[*at]);
        let types = keys().map(|column| &column.ty);
        let ty = match &self.listed {
            Listed::Nothing => table::type_for(types),
            Listed::Column(at) => table::keyed(types, Type::list(relation.columns[*at].ty.clone())),
            Listed::Rows(row) => table::keyed(types, Type::list(row.clone())),
        };
        let names = Vec::from_iter(keys().map(|column| column.name.as_str()));
        let suffix = match (names.as_slice(), &self.listed) {
            ([], _) => "rows".to_owned(),
            ([only], Listed::Nothing) => format!("{only}_values"),
            ([outer @ .., _], Listed::Nothing) | (outer, _) => {
                format!("by_{}", outer.join("_and_"))
            }
        };
        let name = format!("{}_{suffix}", relation.name);
        program.variable(&name, ty, relation.span)
    }

    /// The variable among `indexes` that has this shape, which is added if there is none.
    pub(super) fn among(
        self,
        indexes: &mut Vec<Index>,
        program: &mut Program,
        relation: &Relation,
    ) -> VarId {
        if let Some(index) = indexes.iter().find(|index| index.shape == self) {
            return index.var;
        }
        let var = self.new_variable(program, relation);
        indexes.push(Index { shape: self, var });
        var
    }

    pub(super) fn insert(&self, index: Expr, row: &[Expr]) -> Block {
        let mut values = Vec::from_iter(self.keys.iter().map(|at| row[*at].clone()));
        values.extend(match &self.listed {
            Listed::Nothing => None,
            Listed::Column(at) => Some(row[*at].clone()),
            Listed::Rows(ty) => {
                Some(Expr::new(ExprKind::Record(row.to_vec()), ty.clone(), index.span))
            }
        });
        table::insert(index, values)
    }
}

/// A record for one row of a relation, or the type of its only column.
pub(super) fn new_row_type(program: &mut Program, relation: &Relation) -> Type {
    match relation.columns.as_slice() {
        [] => Type::Bool,
        [only] => only.ty.clone(),
        columns => {
            let fields = columns.iter().map(|column| Field::new(&column.name, column.ty.clone()));
            new_record(program, format!("{}_row", relation.name), fields.collect())
        }
    }
}

/// Unlike the type of a literal, it shares neither its name nor its ranges with any other.
pub(super) fn new_record(program: &mut Program, name: String, fields: Vec<Field>) -> Type {
    let record = Record { name, structural: true, fields, generic: None, doc: Vec::new() };
    Type::Record(program.types.records.add(record))
}
