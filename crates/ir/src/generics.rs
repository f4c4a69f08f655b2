//! Generic types. `Pair<int, string>` is a record of its own with its fields filled in, so that
//! most code need not know where it came from.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use mochi_diagnostics::Span;

use crate::{Expr, Field, FuncId, Id, Program, Type, Types};

pub type ParameterId = Id<Parameter>;
pub type Bindings = BTreeMap<ParameterId, Type>;

/// An instance with more parts than this in its arguments belongs to a type that grows for ever.
const MAX_PARTS: usize = 200;

#[derive(Clone, Debug)]
pub struct Parameter {
    /// No enclosing parameter has it too.
    pub name: String,
    /// The declaration in which it has a meaning.
    pub scope: Span,
    pub demands: BTreeSet<Demand>,
}

/// What generic code does with values of a type parameter, beyond passing them on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    /// Compares them with `==`, or uses them as keys.
    Equality,
    Order,
    /// Prints them, or makes them `any`.
    Text,
    /// Makes them from an `any` or a file.
    Conversion,
}

/// A declaration is its own template, and has its parameters as arguments.
#[derive(Clone, Debug)]
pub struct Generic {
    pub template: Type,
    pub arguments: Vec<Type>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Instances {
    known: HashMap<(Type, Vec<Type>), Type>,
    /// Those whose fields are still to be filled in.
    pending: Vec<Type>,
    /// Every template has its fields.
    may_fill: bool,
    /// A template that was given ever larger arguments.
    endless: Option<Type>,
}

impl Types {
    pub fn generic(&self, ty: &Type) -> Option<&Generic> {
        match ty {
            Type::Record(id) => self.records[*id].generic.as_ref(),
            Type::Union(id) => self.unions[*id].generic.as_ref(),
            _ => None,
        }
    }

    /// The types that are written inside `ty`. Unlike its parts, they never lead back to it.
    pub fn components<'a>(&'a self, ty: &'a Type) -> Vec<&'a Type> {
        match ty {
            Type::Record(id) if self.records[*id].structural => self.parts(ty),
            Type::Record(_) | Type::Union(_) => {
                self.generic(ty).iter().flat_map(|it| &it.arguments).collect()
            }
            _ => self.parts(ty),
        }
    }

    /// `ty`, with what `change` makes of each of its components.
    pub fn map_components(
        &mut self,
        ty: &Type,
        mut change: impl FnMut(&mut Types, &Type) -> Type,
    ) -> Type {
        let old: Vec<Type> = self.components(ty).into_iter().cloned().collect();
        let mut new: Vec<Type> = old.iter().map(|component| change(self, component)).collect();
        if new == old {
            return ty.clone();
        }
        if let Some(template) = self.generic(ty).map(|generic| generic.template.clone()) {
            return self.instance(&template, new);
        }
        if let Type::Record(id) = ty {
            let names = self.records[*id].fields.iter().map(|field| field.name.clone());
            return self.structural(names.zip(new).collect());
        }
        let last = new.pop().unwrap_or(Type::Unknown);
        match ty {
            Type::List(_) => Type::list(last),
            Type::Set(_) => Type::set(last),
            Type::Handle(handle, _) => handle.of(last),
            Type::Map(..) => Type::map(new.swap_remove(0), last),
            Type::Function(_) => Type::function(new, last),
            _ => last.optional(),
        }
    }

    pub fn substitute(&mut self, ty: &Type, bindings: &Bindings) -> Type {
        match ty {
            Type::Parameter(id) => bindings.get(id).unwrap_or(ty).clone(),
            _ => self.map_components(ty, |types, component| types.substitute(component, bindings)),
        }
    }

    /// The type parameters that are written in `ty`.
    pub fn free_parameters(&self, ty: &Type) -> BTreeSet<ParameterId> {
        match ty {
            Type::Parameter(id) => BTreeSet::from([*id]),
            _ if self.parameters.count() == 0 => BTreeSet::new(),
            _ => self
                .components(ty)
                .into_iter()
                .flat_map(|part| self.free_parameters(part))
                .collect(),
        }
    }

    /// What each parameter of its template stands for in an instance.
    pub fn bindings(&self, ty: &Type) -> Bindings {
        let Some(Generic { template, arguments }) = self.generic(ty) else {
            return Bindings::new();
        };
        self.free_parameters(template).into_iter().zip(arguments.iter().cloned()).collect()
    }

    pub fn instance(&mut self, template: &Type, arguments: Vec<Type>) -> Type {
        if self.components(template).into_iter().eq(&arguments) {
            return template.clone();
        }
        if self.instances.endless.is_some() || !self.are_small(&arguments) {
            self.instances.endless.get_or_insert(template.clone());
            return template.clone();
        }
        let key = (template.clone(), arguments.clone());
        if let Some(known) = self.instances.known.get(&key) {
            return known.clone();
        }
        let generic = Some(Generic { template: template.clone(), arguments });
        let instance = match *template {
            Type::Record(id) => Type::Record(
                self.records.add(crate::Record { generic, ..self.records[id].clone() }),
            ),
            Type::Union(id) => {
                Type::Union(self.unions.add(crate::Union { generic, ..self.unions[id].clone() }))
            }
            _ => return template.clone(),
        };
        self.instances.known.insert(key, instance.clone());
        self.instances.pending.push(instance.clone());
        if self.instances.may_fill {
            self.fill_instances();
        }
        instance
    }

    /// Gives instances their fields, now and from now on. Every template must have its own.
    pub fn fill_instances(&mut self) {
        self.instances.may_fill = false;
        while let Some(instance) = self.instances.pending.pop() {
            let bindings = self.bindings(&instance);
            let fill = |types: &mut Types, fields: &mut [Field]| {
                fields
                    .iter_mut()
                    .for_each(|field| field.ty = types.substitute(&field.ty, &bindings));
            };
            match (self.generic(&instance).map(|generic| generic.template.clone()), instance) {
                (Some(Type::Record(template)), Type::Record(id)) => {
                    let mut fields = self.records[template].fields.clone();
                    fill(self, &mut fields);
                    self.records[id].fields = fields;
                }
                (Some(Type::Union(template)), Type::Union(id)) => {
                    let mut variants = self.unions[template].variants.clone();
                    variants.iter_mut().for_each(|variant| fill(self, &mut variant.fields));
                    self.unions[id].variants = variants;
                }
                _ => {}
            }
        }
        self.instances.may_fill = true;
    }

    /// A parameter of a generic type whose instances have grown without end, if there is one.
    /// Such instances were cut short, so the program must be refused.
    pub fn endless(&self) -> Option<&Parameter> {
        let first = self.free_parameters(self.instances.endless.as_ref()?).pop_first()?;
        Some(&self.parameters[first])
    }

    pub fn are_small(&self, types: &[Type]) -> bool {
        let mut pending = Vec::from_iter(types);
        (0..MAX_PARTS)
            .any(|_| pending.pop().map(|ty| pending.extend(self.components(ty))).is_none())
    }

    /// Whether a target's own generics give the same type as [`Self::substitute`]. They do not
    /// make one optional of two, or know that `{a: T}` can be `{a: int}`.
    pub fn keeps_shape(&self, ty: &Type, bindings: &Bindings) -> bool {
        let changes =
            |id: &ParameterId| bindings.get(id).is_some_and(|to| *to != Type::Parameter(*id));
        !self.mentions(ty, |part| match part {
            Type::Optional(inner) => matches!(&**inner, Type::Parameter(id) if bindings.get(id).is_some_and(Type::admits_nil)),
            Type::Record(id) if self.records[*id].structural => self.free_parameters(part).iter().any(changes),
            _ => false,
        })
    }

    /// The record or union whose definition serves for `ty`, and the arguments that it takes there.
    pub fn definition(&self, ty: &Type) -> (Type, Vec<Type>) {
        match self.generic(ty) {
            Some(generic) if self.keeps_shape(&generic.template, &self.bindings(ty)) => {
                (generic.template.clone(), generic.arguments.clone())
            }
            _ => (ty.clone(), self.free_parameters(ty).into_iter().map(Type::Parameter).collect()),
        }
    }

    /// Whether both are built alike, whatever their components.
    pub fn have_same_head(&self, a: &Type, b: &Type) -> bool {
        match (a, b, self.generic(a), self.generic(b)) {
            (_, _, Some(a), Some(b)) => a.template == b.template,
            (Type::Record(a), Type::Record(b), ..) if a != b => {
                let (a, b) = (&self.records[*a], &self.records[*b]);
                a.structural
                    && b.structural
                    && a.fields.iter().map(|f| &f.name).eq(b.fields.iter().map(|f| &f.name))
            }
            (Type::Function(a), Type::Function(b), ..) => a.params.len() == b.params.len(),
            (Type::Handle(a, _), Type::Handle(b, _), ..) => a == b,
            (Type::Union(_) | Type::Parameter(_) | Type::Agent(_), ..) => a == b,
            _ => std::mem::discriminant(a) == std::mem::discriminant(b),
        }
    }

    /// Notes what each parameter stands for, if substituting into `pattern` gave `actual`.
    fn bind(&self, pattern: &Type, actual: &Type, bindings: &mut Bindings) {
        match pattern {
            Type::Parameter(id) => drop(bindings.insert(*id, actual.clone())),
            // This cannot tell whether the parameter has a nil of its own, so any other place wins.
            Type::Optional(inner) if let Type::Parameter(id) = **inner => {
                bindings.entry(id).or_insert(actual.without_nil().clone());
            }
            _ => {
                for (pattern, actual) in
                    self.components(pattern).into_iter().zip(self.components(actual))
                {
                    self.bind(pattern, actual, bindings);
                }
            }
        }
    }
}

impl Program {
    /// What the callee's own type parameters stand for in a call.
    pub fn type_arguments(&self, id: FuncId, args: &[Expr], result: &Type) -> Bindings {
        let (function, mut bindings) = (&self.functions[id], Bindings::new());
        if !function.type_params.is_empty() {
            let patterns = function.params.iter().map(|param| &self.variables[*param].ty);
            for (pattern, actual) in
                patterns.zip(args.iter().map(|arg| &arg.ty)).chain([(&function.result, result)])
            {
                self.types.bind(pattern, actual, &mut bindings);
            }
            bindings.retain(|id, _| function.type_params.contains(id));
        }
        bindings
    }
}
