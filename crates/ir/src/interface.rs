//! What a library shows.

use std::collections::BTreeSet;

use crate::{Expr, FuncId, ParameterId, Program, Role, Type, VarId};

/// Something that code written in the target's own language can use.
#[derive(Clone, Debug)]
pub struct Export {
    pub name: String,
    pub item: Exported,
}

#[derive(Clone, Debug)]
pub enum Exported {
    Function {
        id: FuncId,
        /// It belongs to an agent, or to the record that is its first parameter.
        is_method: bool,
        /// Its last parameter, a list, is written as any number of arguments.
        is_variadic: bool,
        /// By parameter, a literal that a caller may leave out.
        defaults: Vec<Option<Expr>>,
    },
    Variable(VarId),
    /// The definition of a record, a union or an agent.
    Type(Type),
    Alias {
        ty: Type,
        params: Vec<ParameterId>,
        doc: Vec<String>,
    },
}

impl Program {
    pub fn is_library(&self) -> bool {
        !self.exports.is_empty()
    }

    /// The type of a function's or a variable's value, or the type that is exported.
    pub fn type_of_export(&self, export: &Export) -> Type {
        match &export.item {
            Exported::Function { id, .. } => self.function_type(*id),
            Exported::Variable(var) => self.variables[*var].ty.clone(),
            Exported::Type(ty) | Exported::Alias { ty, .. } => ty.clone(),
        }
    }

    pub fn exports_type(&self, ty: &Type) -> bool {
        self.exports.iter().any(|export| matches!(&export.item, Exported::Type(own) if own == ty))
    }

    /// What a host can do with an exported agent, each with its position among the exports.
    pub fn exported_members(&self, agent: &Type) -> Vec<(usize, FuncId)> {
        let member = |(position, export): (usize, &Export)| match export.item {
            Exported::Function { id, .. } if self.is_member_of(id, agent) => Some((position, id)),
            _ => None,
        };
        self.exports.iter().enumerate().filter_map(member).collect()
    }

    /// The same, with the one that makes the agent first.
    pub fn members_for_host(&self, agent: &Type) -> Vec<(usize, FuncId)> {
        let mut members = self.exported_members(agent);
        members.sort_by_key(|(_, id)| self.role(*id) != Some(Role::Create));
        members
    }

    pub fn exported_variables(&self) -> impl Iterator<Item = VarId> {
        self.exports.iter().filter_map(|export| match export.item {
            Exported::Variable(var) => Some(var),
            _ => None,
        })
    }

    /// The definitions of the records and unions that the exports are made of.
    pub fn public_types(&self) -> BTreeSet<Type> {
        self.definitions_in(self.exports.iter().map(|it| self.type_of_export(it)).collect())
    }

    /// Those, and the ones that an `extern` takes or gives: all that code in another language sees.
    pub fn visible_types(&self) -> BTreeSet<Type> {
        &self.public_types() | &self.definitions_in(self.foreign_types.clone())
    }

    fn definitions_in(&self, mut pending: Vec<Type>) -> BTreeSet<Type> {
        let (mut seen, mut definitions) = (BTreeSet::new(), BTreeSet::new());
        while let Some(ty) = pending.pop() {
            if !seen.insert(ty.clone()) {
                continue;
            }
            pending.extend(self.types.parts(&ty).into_iter().cloned());
            if matches!(ty, Type::Record(_) | Type::Union(_)) {
                let (definition, arguments) = self.types.definition(&ty);
                pending.extend(arguments.into_iter().chain([definition.clone()]));
                definitions.insert(definition);
            }
        }
        definitions
    }
}
