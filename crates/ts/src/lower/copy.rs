//! Copies, no deeper than the IR asks.

use mochi_ir::{Depth, Expr, Part, Type};

use super::Lowering;
use crate::tree as ts;

impl Lowering<'_> {
    pub(super) fn copy(&mut self, value: &Expr, depth: &Depth) -> ts::Expr {
        let source = self.expr(value);
        self.copied(source, value.is_cheap(), &value.ty, depth)
    }

    /// `is_cheap` tells whether `source` may be written more than once.
    fn copied(&mut self, source: ts::Expr, is_cheap: bool, ty: &Type, depth: &Depth) -> ts::Expr {
        match (ty, depth) {
            (Type::List(element), Depth::Outer(parts)) => match parts.get(&Part::Element) {
                // JavaScriptCore would box the numbers of a spread.
                None => ts::method(source, "slice", Vec::new()),
                Some(inner) => {
                    let name = if matches!(**element, Type::List(_)) { "row" } else { "item" };
                    let copy = self.copied(ts::name(name), true, element, inner);
                    let each = ts::arrow(
                        vec![ts::binding(name, None)],
                        None,
                        vec![ts::return_stmt(Some(copy))],
                    );
                    ts::method(source, "map", vec![each])
                }
            },
            (Type::Map(..) | Type::Set(_), Depth::Outer(parts)) if parts.is_empty() => {
                ts::new(self.keyed_class(ty), Vec::new(), vec![source])
            }
            (Type::Record(id), Depth::Outer(parts)) if parts.is_empty() || is_cheap => {
                let mut fields = Vec::new();
                for (position, field) in self.program.types.records[*id].fields.iter().enumerate() {
                    if let Some(inner) = parts.get(&Part::Field(position)) {
                        let name = self.names.field(*id, position).to_owned();
                        let part = ts::member(source.clone(), &name);
                        fields.push((name, self.copied(part, true, &field.ty, inner)));
                    }
                }
                ts::object(Some(source), fields)
            }
            _ => self.call("clone", vec![source]),
        }
    }
}
