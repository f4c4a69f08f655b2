//! The names that could stand at the cursor.

use mochi_diagnostics::Span;
use mochi_ir::Type;
use mochi_syntax::ast;

use super::{CURSOR, Referent, prelude};
use crate::Checker;
use crate::scope::Symbol;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expecting {
    Value,
    Type,
    Pattern,
}

impl Checker<'_> {
    fn offer(&self, name: &str, offers: impl FnOnce() -> Vec<Referent>) {
        if let Some(notes) = &self.notes
            && name.ends_with(CURSOR)
        {
            let offers = offers();
            notes.borrow_mut().offers = offers;
        }
    }

    pub(crate) fn offer_names(&self, name: &str, span: Span, expecting: Expecting) {
        self.offer(name, || {
            let at = span.start;
            if let Some((alias, _)) = name.split_once('.') {
                let package = self.packages.imported(alias, at);
                let exports = package.into_iter().flat_map(|it| self.packages.exports(it));
                let exports = exports.map(|export| format!("{alias}.{export}"));
                return exports.flat_map(|name| self.called(&name, at, expecting)).collect();
            }
            let namespace = &self.declarations.namespaces[self.packages.at(at)];
            let names = self.scopes.names(at).chain(namespace.names());
            let mut offers = Vec::from_iter(names.flat_map(|it| self.called(it, at, expecting)));
            offers.extend(self.packages.aliases(at).flat_map(|it| self.package_referent(it, at)));
            match expecting {
                Expecting::Value => offers.extend(prelude::names().map(prelude_referent)),
                Expecting::Type => {
                    let parameters = self.program.types.parameters.iter();
                    let in_sight = parameters.filter(|(_, it)| it.scope.reaches(at));
                    offers.extend(in_sight.map(|(id, _)| Referent::TypeParameter(id)));
                }
                Expecting::Pattern => {}
            }
            offers
        });
    }

    /// What goes by a name at an offset, and suits the place.
    fn called(&self, name: &str, at: u32, expecting: Expecting) -> Vec<Referent> {
        let Some((package, bare)) = self.packages.resolve(name, at) else { return Vec::new() };
        let mut found = Vec::new();
        // Names with spaces are the checker's own.
        if expecting == Expecting::Value && !name.contains(' ') && name != "_" {
            found.extend(
                self.scopes.meanings(name, at).next().and_then(|it| self.symbol_referent(it)),
            );
        }
        if expecting != Expecting::Pattern {
            found.push(Referent::Type(package, bare.to_owned()));
        }
        if expecting != Expecting::Type {
            let variants = self.declarations.namespaces[package].variants_called(bare).iter();
            found.extend(variants.map(|(union, position)| Referent::Variant(*union, *position)));
        }
        found
    }

    /// Also the functions that take `owner` first, since `x.f()` is `f(x)`.
    pub(super) fn offer_members(&self, owner: &Type, name: &ast::Name) {
        self.offer(&name.text, || {
            let (owner, at) = (owner.without_nil(), name.span.start);
            let mut offers = self.field_referents(owner, None);
            match owner {
                Type::Record(id) => {
                    let record = self.method_owner(*id);
                    let methods = self.methods.iter().filter(|((it, _), _)| *it == record);
                    offers.extend(methods.map(|(_, id)| Referent::Function(*id)));
                }
                Type::Agent(id) => {
                    let (is_inside, intents) = (self.is_inside_agent(*id, at), self.intents(*id));
                    let members = self.agent_referents(*id).into_iter().map(|(_, it)| it);
                    offers.extend(members.filter(|member| match member {
                        Referent::Function(id) => is_inside || intents.contains(id),
                        _ => true,
                    }));
                }
                _ => {}
            }
            for name in self.scopes.names(at).filter(|name| !name.contains(' ')) {
                if let Some(Symbol::Function(id)) = self.scopes.meanings(name, at).next()
                    && let Some(first) = self.program.functions[*id].params.first()
                    && self.program.variables[*first].ty == *owner
                {
                    offers.push(Referent::Function(*id));
                }
            }
            offers.extend(prelude::names_taking(owner).map(prelude_referent));
            offers
        });
    }

    pub(super) fn offer_fields(&self, owner: &Type, variant: Option<usize>, name: &ast::Name) {
        self.offer(&name.text, || self.field_referents(owner, variant));
    }

    fn field_referents(&self, owner: &Type, variant: Option<usize>) -> Vec<Referent> {
        let fields = self.fields_of(owner, variant).into_iter().filter(|it| it.name != CURSOR);
        fields.map(|field| Referent::Field(owner.clone(), variant, field.name)).collect()
    }
}

fn prelude_referent(name: &str) -> Referent {
    Referent::Prelude(name.to_owned())
}
