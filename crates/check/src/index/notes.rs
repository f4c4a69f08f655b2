//! The hooks by which the checker says what it has taken a name for.

use std::cell::RefCell;
use std::collections::HashMap;

use mochi_diagnostics::Span;
use mochi_ir::{AgentId, Expr, ExprKind, FuncId, ParameterId, Type, UnionId, VarId};
use mochi_syntax::ast;

use super::Expecting;
use crate::Checker;
use crate::scope::Symbol;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Referent {
    Variable(VarId),
    /// What `group by` binds.
    Group(String, Span, Type),
    Function(FuncId),
    /// Of a type, or of its variant at a position.
    Field(Type, Option<usize>, String),
    Variant(UnionId, usize),
    /// By its package.
    Type(usize, String),
    TypeParameter(ParameterId),
    /// With its name in a file, and an offset in that file.
    Package(usize, String, u32),
    /// With its name in its first clause, and its signature.
    Relation(String, Span, String),
    Prelude(String),
}

/// Some hooks are in code that only reads the checker.
pub(crate) type Notes = RefCell<Noted>;

#[derive(Clone, Default)]
pub(crate) struct Noted {
    pub(super) uses: Vec<(Span, Referent)>,
    pub(super) offers: Vec<Referent>,
    /// By the span of the group's value.
    groups: HashMap<Span, Referent>,
}

impl<'ast> Checker<'ast> {
    #[inline]
    pub(crate) fn note(&self, span: Span, referent: impl FnOnce() -> Option<Referent>) {
        // At a call, a default's names are stand-ins. `note_default` has the real ones.
        if let Some(notes) = &self.notes
            && self.open_defaults.is_empty()
            && let Some(referent) = referent()
        {
            notes.borrow_mut().uses.push((span, referent));
        }
    }

    pub(crate) fn note_variable(&self, span: Span, var: VarId) {
        self.note(span, || Some(Referent::Variable(var)));
    }

    pub(crate) fn note_function(&self, span: Span, id: FuncId) {
        self.note(span, || Some(Referent::Function(id)));
    }

    pub(crate) fn note_prelude(&self, span: Span, name: &str) {
        self.note(span, || Some(Referent::Prelude(name.to_owned())));
    }

    /// A name that is looked up in the scopes. If they lack it, a later note may replace this one.
    pub(crate) fn note_value(&self, name: &str, span: Span, symbol: Option<&Symbol>) {
        self.note(span, || {
            self.offer_names(name, span, Expecting::Value);
            match symbol {
                Some(symbol) => self.symbol_referent(symbol),
                None => self
                    .package_referent(name, span.start)
                    .or_else(|| Some(Referent::Prelude(name.to_owned()))),
            }
        });
    }

    pub(crate) fn note_type(&self, name: &ast::Name) {
        self.note(name.span, || {
            self.offer_names(&name.text, name.span, Expecting::Type);
            if let Some(Type::Parameter(id)) = self.parameter(name) {
                return Some(Referent::TypeParameter(id));
            }
            let (package, text) = self.packages.resolve(&name.text, name.span.start)?;
            Some(Referent::Type(package, text.to_owned()))
        });
    }

    /// The name after a dot.
    pub(crate) fn note_member(&self, owner: &Type, name: &ast::Name) {
        self.note(name.span, || {
            self.offer_members(owner, name);
            let owner = owner.without_nil();
            let is_field = self.fields_of(owner, None).iter().any(|it| it.name == name.text);
            let method = match owner {
                Type::Record(id) if !is_field => {
                    self.methods.get(&(self.method_owner(*id), name.text.as_str())).copied()
                }
                Type::Agent(id) => {
                    let mut members = self.agent_referents(*id).into_iter();
                    return members.find(|(text, _)| *text == name.text).map(|(_, it)| it);
                }
                _ => None,
            };
            let field = || Referent::Field(owner.clone(), None, name.text.clone());
            Some(method.map_or_else(field, Referent::Function))
        });
    }

    /// The key of an entry, or the label of a variant's argument.
    pub(crate) fn note_field(&self, owner: &Type, variant: Option<usize>, name: &ast::Name) {
        self.note(name.span, || {
            self.offer_fields(owner, variant, name);
            Some(Referent::Field(owner.clone(), variant, name.text.clone()))
        });
    }

    pub(crate) fn note_entries(&self, ty: &Type, variant: Option<usize>, entries: &[ast::Entry]) {
        if self.notes.is_some() {
            let names = entries.iter().filter_map(ast::Entry::named);
            names.for_each(|(name, _)| self.note_field(ty, variant, &name));
        }
    }

    /// Without `into`, a group takes over the name of the `first_row`.
    pub(crate) fn note_group(&self, into: Option<&ast::Name>, first_row: Option<VarId>, of: &Expr) {
        let Some(notes) = &self.notes else { return };
        let row = first_row.map(|var| &self.program.variables[var]).map(|it| (&it.name, it.span));
        let Some((name, span)) = into.map(|name| (&name.text, name.span)).or(row) else { return };
        let group = Referent::Group(name.clone(), span, of.ty.clone());
        notes.borrow_mut().groups.insert(of.span, group.clone());
        self.note(span, || into.map(|_| group));
    }

    /// A compiler checks a default only at the calls that need it, and there may be none.
    pub(crate) fn note_default(&mut self, param: Option<&'ast ast::Param>, var: VarId) {
        if self.notes.is_some()
            && let Some(default) = param.and_then(|param| param.default.as_ref())
        {
            self.expr(default, &self.program.variables[var].ty.clone());
        }
    }

    /// Of a call that is refused before its arguments are checked, as one is while it is typed.
    pub(crate) fn note_arguments(&mut self, args: &'ast [ast::Argument]) {
        if self.notes.is_some() {
            args.iter().for_each(|arg| drop(self.value(&arg.value)));
        }
    }

    /// The first values of an agent's state are defaults too.
    pub(crate) fn note_first_values(&mut self, params: &'ast [ast::Param], state: &[VarId]) {
        if self.notes.is_none() {
            return;
        }
        self.scopes.enter();
        for (param, var) in params.iter().zip(state) {
            self.note_default(Some(param), *var);
            self.scopes.declare(&param.name.text, Symbol::Variable(*var), 0);
        }
        self.scopes.leave();
    }

    pub(super) fn symbol_referent(&self, symbol: &Symbol) -> Option<Referent> {
        match symbol {
            Symbol::Variable(var) => Some(Referent::Variable(*var)),
            Symbol::Function(id) | Symbol::Method(id, _) => Some(Referent::Function(*id)),
            Symbol::Alias(value) => match &value.kind {
                ExprKind::Field(record, position) => {
                    let field = self.fields_of(&record.ty, None).into_iter().nth(*position)?;
                    Some(Referent::Field(record.ty.clone(), None, field.name))
                }
                ExprKind::Call(id, _) => Some(Referent::Function(*id)),
                _ => self.notes.as_ref()?.borrow().groups.get(&value.span).cloned(),
            },
        }
    }

    pub(super) fn package_referent(&self, alias: &str, at: u32) -> Option<Referent> {
        Some(Referent::Package(self.packages.imported(alias, at)?, alias.to_owned(), at))
    }

    /// Its state and its functions, by name.
    pub(super) fn agent_referents(&self, id: AgentId) -> Vec<(&str, Referent)> {
        let state = self.program.types.agents[id].state.iter();
        let state =
            state.map(|var| (&*self.program.variables[*var].name, Referent::Variable(*var)));
        let functions = self.agent_methods(id).iter();
        let functions =
            functions.map(|id| (&*self.program.functions[*id].name, Referent::Function(*id)));
        state.chain(functions).collect()
    }
}
