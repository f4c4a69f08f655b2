//! One object for each variant that ends a recursive type. A tree has as many leaves as nodes.

use heck::ToShoutySnakeCase;
use mochi_ir::Type;

use super::Lowering;
use super::types::TAG;
use crate::tree::{self as ts, Trivia};

impl Lowering<'_> {
    /// None unless the union holds itself.
    pub(super) fn shared_variant(&mut self, ty: &Type, variant: usize) -> Option<ts::Expr> {
        let (Type::Union(id), types) = (ty, &self.program.types) else { return None };
        let tag = &types.unions[*id].variants[variant].name;
        if !types.parts(ty).contains(&ty) || self.is_index() {
            return None;
        }
        if !self.leaves.contains_key(tag) {
            let ascii = tag.replace(|c: char| !c.is_ascii_alphabetic(), " ").to_shouty_snake_case();
            let name = self.free_name(if ascii.is_empty() { "LEAF" } else { &ascii });
            self.leaves.insert(tag.clone(), name);
        }
        Some(ts::name(&self.leaves[tag]))
    }

    pub(super) fn leaf_definitions(&mut self) -> Vec<ts::Stmt> {
        let definition = |(tag, name): (&String, &String)| {
            let leaf = ts::object(None, vec![(TAG.to_owned(), ts::string(tag))]);
            ts::constant(
                ts::binding(name, None),
                ts::cast(leaf, ts::type_named("const", Vec::new())),
            )
        };
        self.leaves.iter().map(definition).chain([self.trivia.statement(Trivia::Blank)]).collect()
    }
}
