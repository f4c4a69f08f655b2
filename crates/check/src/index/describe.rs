//! Puts what a name refers to into Mochi's own words.

use mochi_diagnostics::Span;
use mochi_ir::{Field, FuncId, Type, VarId, Variant};
use mochi_syntax::ast::{self, StmtKind, TypeDefinition};

use super::declared::Declared;
use super::{Meaning, NameKind, Referent, prelude};
use crate::Checker;

impl Meaning {
    fn new(name: &str, kind: NameKind, declared: Option<Span>, signature: String) -> Meaning {
        Meaning { name: name.to_owned(), kind, declared, signature, doc: Vec::new() }
    }

    fn with_doc(self, doc: &[String]) -> Meaning {
        Meaning { doc: doc.to_vec(), ..self }
    }
}

impl Checker<'_> {
    /// None if there turns out to be no such thing.
    pub(super) fn describe(&self, referent: &Referent, declared: &Declared) -> Option<Meaning> {
        Some(match referent {
            Referent::Variable(var) => self.describe_variable(*var, declared),
            Referent::Group(name, span, ty) => {
                let signature = format!("let {name}: {}", self.spell(ty));
                Meaning::new(name, NameKind::Constant, Some(*span), signature)
            }
            Referent::Function(id) => self.describe_function(*id, declared),
            Referent::Field(owner, variant, name) => {
                self.describe_field(owner, *variant, name, declared)?
            }
            Referent::Variant(id, position) => {
                let (union, template) = (Type::Union(*id), self.template(&Type::Union(*id)));
                let Type::Union(template) = template else { return None };
                let span = *declared.members.get(&Referent::Variant(template, *position))?;
                let variant = self.program.types.unions[*id].variants.get(*position)?;
                let signature = format!("{}: {}", self.spell_variant(variant), self.spell(&union));
                let doc = &self.program.types.unions[template].variants[*position].doc;
                Meaning::new(&variant.name, NameKind::Variant, Some(span), signature).with_doc(doc)
            }
            Referent::Type(package, name) => {
                let decl = declared.types.get(&(*package, name.clone()))?;
                let signature = self.spell_declaration(*package, decl)?;
                Meaning::new(name, NameKind::Type, Some(decl.name.span), signature)
                    .with_doc(&decl.doc)
            }
            Referent::TypeParameter(id) => {
                let mut all = self.declarations.parameters.values().flatten();
                let (name, _) = all.find(|(_, other)| other == id)?;
                let signature = format!("type {}", name.text);
                Meaning::new(&name.text, NameKind::TypeParameter, Some(name.span), signature)
            }
            Referent::Package(package, name, at) => {
                describe_package(*package, name, *at, declared)?
            }
            Referent::Relation(name, span, signature) => {
                Meaning::new(name, NameKind::Relation, Some(*span), signature.clone())
                    .with_doc(&comment_above(*span, declared))
            }
            Referent::Prelude(name) => {
                Meaning::new(name, NameKind::Prelude, None, prelude::signatures(name)?)
            }
        })
    }

    fn template(&self, ty: &Type) -> Type {
        self.program.types.generic(ty).map_or(ty, |generic| &generic.template).clone()
    }

    fn describe_variable(&self, var: VarId, declared: &Declared) -> Meaning {
        let variable = &self.program.variables[var];
        let (name, span, ty) = (&variable.name, variable.span, self.spell(&variable.ty));
        let described =
            |kind, word| Meaning::new(name, kind, Some(span), format!("{word}{name}: {ty}"));
        if span == Span::default() {
            Meaning::new("self", NameKind::Parameter, None, format!("self: {ty}"))
        } else if let Some(state) = declared.state.get(&span) {
            described(NameKind::Field, if state.mutable { "var " } else { "let " })
                .with_doc(&state.doc)
        } else if declared.parameters.contains(&span) {
            described(NameKind::Parameter, "")
        } else if variable.constant {
            described(NameKind::Constant, "let ").with_doc(&comment_above(span, declared))
        } else {
            described(NameKind::Variable, "var ").with_doc(&comment_above(span, declared))
        }
    }

    fn describe_function(&self, id: FuncId, declared: &Declared) -> Meaning {
        let (function, header) = (&self.program.functions[id], self.headers.get(&id));
        let has_receiver = header.is_some_and(|header| header.receiver.is_some());
        let written = header.map_or(&[][..], |header| &header.syntax.params);
        let params = function.params.iter().skip(usize::from(has_receiver)).zip(written);
        let params = Vec::from_iter(params.map(|(var, param)| {
            let ty = &self.program.variables[*var].ty;
            let ty = match ty.element() {
                Some(element) if param.variadic => format!("...{}", self.spell(element)),
                _ => self.spell(ty),
            };
            let default = param.default.as_ref().map(|it| format!(" = {}", declared.text(it.span)));
            format!("{}: {ty}{}", param.name.text, default.unwrap_or_default())
        }));
        // The checker's name for an extern has spaces for its dots.
        let name = function.name.replace(' ', ".");
        let kind = match has_receiver {
            true => NameKind::Method,
            false if name.contains('.') => NameKind::Extern,
            false => NameKind::Function,
        };
        let is_intent = function.member.is_some_and(|(agent, _)| self.intents(agent).contains(&id));
        let signature = format!(
            "{} {name}{}({}){}",
            if is_intent { "intent" } else { "fun" },
            header.map_or(String::new(), |header| angled(&header.syntax.type_params)),
            params.join(", "),
            match &function.result {
                Type::Void => String::new(),
                result => format!(": {}", self.spell(result)),
            },
        );
        Meaning::new(&name, kind, Some(function.span), signature).with_doc(&function.doc)
    }

    fn describe_field(
        &self,
        owner: &Type,
        variant: Option<usize>,
        name: &str,
        declared: &Declared,
    ) -> Option<Meaning> {
        let field_of = |ty| self.fields_of(ty, variant).into_iter().find(|it| it.name == name);
        let ty = match owner {
            Type::Map(_, value) => (**value).clone(),
            Type::Any => Type::Any,
            _ => field_of(owner)?.ty,
        };
        let template = self.template(owner);
        let doc = field_of(&template).map_or(Vec::new(), |field| field.doc);
        let span = declared.members.get(&Referent::Field(template.clone(), variant, name.into()));
        let kind = if span.is_some() { NameKind::Field } else { NameKind::Key };
        let signature = format!("{name}: {}", self.spell(&ty));
        Some(Meaning::new(name, kind, span.copied(), signature).with_doc(&doc))
    }

    fn spell_fields(&self, fields: &[Field]) -> String {
        let spelled = fields.iter().map(|it| format!("{}: {}", it.name, self.spell(&it.ty)));
        Vec::from_iter(spelled).join(", ")
    }

    fn spell_variant(&self, variant: &Variant) -> String {
        match variant.fields.as_slice() {
            [] => variant.name.clone(),
            fields => format!("{}({})", variant.name, self.spell_fields(fields)),
        }
    }

    fn spell_declaration(&self, package: usize, decl: &ast::TypeDecl) -> Option<String> {
        let namespace = &self.declarations.namespaces[package];
        let ty = namespace.types.get(&*decl.name.text)?;
        let head = format!("{}{}", decl.name.text, angled(&decl.type_params));
        let fields = self.spell_fields(&self.fields_of(ty, None));
        Some(match (&decl.definition, ty) {
            (TypeDefinition::Agent(_), _) => format!("agent {head}"),
            (TypeDefinition::Stream(_), _) => format!("stream {head} {{ {fields} }}"),
            (TypeDefinition::Record { .. }, _) => format!("type {head} {{ {fields} }}"),
            (_, Type::Union(id)) if !namespace.aliases.contains_key(&*decl.name.text) => {
                let variants = self.program.types.unions[*id].variants.iter();
                let variants = Vec::from_iter(variants.map(|it| self.spell_variant(it)));
                format!("type {head} = {}", variants.join(" | "))
            }
            _ => format!("type {head} = {}", self.spell(ty)),
        })
    }
}

fn describe_package(package: usize, name: &str, at: u32, declared: &Declared) -> Option<Meaning> {
    let importer = declared.files.iter().filter(|file| file.syntax.span.reaches(at));
    let alias = importer.flat_map(|file| &file.syntax.statements).find_map(|it| match &it.kind {
        StmtKind::Import { alias: Some(alias), .. } if alias.text == name => Some(alias.span),
        _ => None,
    });
    let start = declared.files.iter().find(|file| file.package == package)?.syntax.span.start;
    let span = alias.unwrap_or(Span { start, end: start });
    Some(Meaning::new(name, NameKind::Package, Some(span), format!("package {name}")))
}

fn angled(names: &[ast::Name]) -> String {
    let names = Vec::from_iter(names.iter().map(|name| name.text.as_str()));
    if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
}

/// The syntax tree gives docs only to functions and types.
fn comment_above(name: Span, declared: &Declared) -> Vec<String> {
    let before = declared.source(name).map_or("", |source| source.split_at(name.start).0);
    let mut lines = before.rsplit('\n').map(str::trim);
    let opening = lines.next().unwrap_or_default().trim_start_matches("export").trim_start();
    if !["let", "var", "fact", "rule"].contains(&opening) {
        return Vec::new();
    }
    let comments = lines.map_while(|line| line.strip_prefix("//").or(line.strip_prefix('#')));
    let mut doc = Vec::from_iter(comments.map(|it| it.trim_start_matches('/').trim().to_owned()));
    doc.reverse();
    doc
}
