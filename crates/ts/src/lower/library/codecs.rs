//! A library's `json.ts`: a codec for each public type that holds no function.

use std::collections::{BTreeSet, HashMap, HashSet};

use heck::ToLowerCamelCase;
use mochi_ir::{Exported, ParameterId, Type};

use super::Maker;
use crate::CODECS;
use crate::lower::Lowering;
use crate::lower::either::{class, is_untagged};
use crate::lower::imports::specifier;
use crate::tree::{self as ts, File, Import, ModuleItem, Trivia};

/// A public type, or an alias of one.
struct Subject<'a> {
    type_name: &'a str,
    codec_name: String,
    params: Vec<ParameterId>,
    ty: Type,
    is_alias: bool,
}

struct Codecs<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    /// By definition.
    names: HashMap<Type, String>,
}

impl<'a> Lowering<'a> {
    /// None if no type has one.
    pub(in crate::lower) fn codecs(mut self, stems: &mut BTreeSet<&'static str>) -> Option<File> {
        let subjects = Some(self.subjects()).filter(|all| !all.is_empty())?;
        let definitions = subjects.iter().filter(|subject| !subject.is_alias);
        let names =
            definitions.map(|subject| (subject.ty.clone(), subject.codec_name.clone())).collect();
        let (mut codecs, mut body) = (Codecs { lowering: &mut self, names }, Vec::new());
        subjects.iter().for_each(|subject| codecs.declare(subject, &mut body));

        let types = subjects.iter().map(|subject| subject.type_name.to_owned());
        let types = Vec::from_iter(types.map(|name| Import {
            exported: name.clone(),
            local: name,
            is_type: true,
        }));
        let blank = ModuleItem::Stmt(self.trivia.statement(Trivia::Blank));
        let (imports, used_stems) = self.imports.declarations(CODECS);
        stems.extend(used_stems.into_iter().chain(["codecs"]));
        let runtime = |stem| specifier(CODECS, &format!("runtime/{stem}.ts"));
        let mut items = vec![ts::import(&types, "./index.ts")];
        items.extend(imports);
        items.extend([
            blank,
            ts::re_export("codecs", false, &runtime("codecs")),
            ts::re_export("Codec", true, &runtime("wire")),
        ]);
        items.extend(body.into_iter().map(|stmt| ts::item_of(stmt, |_| true)));
        Some(File { module: ts::module(items), trivia: self.trivia })
    }

    /// Aliases come last, since only they need other codecs at once.
    fn subjects(&self) -> Vec<Subject<'a>> {
        let (types, names) = (&self.program.types, self.names);
        let definitions = self
            .named_public_types()
            .into_iter()
            .map(|ty| (names.of_type(&ty), Vec::from_iter(types.free_parameters(&ty)), ty, false));
        let aliases =
            self.program.exports.iter().enumerate().filter_map(|(at, export)| match &export.item {
                Exported::Alias { ty, params, .. } => {
                    Some((names.export(at), params.clone(), ty.clone(), true))
                }
                _ => None,
            });
        let mut taken = HashSet::new();
        let subject = |(type_name, params, ty, is_alias): (&'a str, _, _, _)| {
            let mut codec_name = format!("{}Codec", type_name.to_lower_camel_case());
            while !taken.insert(codec_name.clone()) {
                codec_name += "_";
            }
            Subject { type_name, codec_name, params, ty, is_alias }
        };
        definitions
            .chain(aliases)
            .filter(|(_, _, ty, _)| types.has_wire_form(ty))
            .map(subject)
            .collect()
    }
}

impl Codecs<'_, '_> {
    /// A constant, or for a generic type a function of its parameters' codecs.
    fn declare(&mut self, subject: &Subject, out: &mut Vec<ts::Stmt>) {
        let value = match subject.is_alias {
            true => self.codec(&subject.ty),
            false => self.built(&subject.ty, Vec::new()),
        };
        let type_params = self.lowering.parameter_names(&subject.params);
        let arguments =
            Vec::from_iter(type_params.iter().map(|name| ts::type_named(name, Vec::new())));
        let coded = ts::type_named(subject.type_name, arguments.clone());
        let result = self.lowering.runtime_type("Codec", vec![coded]);
        let declaration = if type_params.is_empty() {
            ts::constant(ts::binding(&subject.codec_name, Some(result)), value)
        } else {
            let body = vec![ts::return_stmt(Some(value))];
            let words = ts::names_in(&body);
            let params = subject.params.iter().zip(arguments).map(|(id, argument)| {
                let name = self.parameter_name(*id);
                let name = if words.contains(&name) { name } else { format!("_{name}") };
                ts::binding(&name, Some(self.lowering.runtime_type("Codec", vec![argument])))
            });
            ts::function(&subject.codec_name, &type_params, params.collect(), result, body)
        };
        out.push(self.lowering.trivia.statement(Trivia::Blank));
        let doc = format!("Turns {{@link {}}} values into JSON and back.", subject.type_name);
        self.lowering.documented(&[doc], declaration, out);
    }

    fn parameter_name(&self, id: ParameterId) -> String {
        format!("codecFor{}", self.lowering.names.parameter(id))
    }

    fn codec(&mut self, ty: &Type) -> ts::Expr {
        let types = &self.lowering.program.types;
        let name = match ty {
            Type::Bool => "bool",
            Type::Int if self.lowering.settings.ints_are_numbers => "safeInt",
            Type::Int => "int",
            Type::Float => "float",
            Type::BigInt => "bigint",
            Type::BigRat => "bigrat",
            Type::String => "string",
            Type::Any
            | Type::Unknown
            | Type::Void
            | Type::Function(_)
            | Type::Agent(_)
            | Type::Handle(..) => "any",
            Type::List(_) => "list",
            Type::Set(_) => "set",
            Type::Map(..) => "map",
            Type::Optional(_) => "optional",
            Type::Parameter(id) => return ts::name(&self.parameter_name(*id)),
            Type::Record(_) | Type::Union(_) => {
                let (definition, arguments) = types.definition(ty);
                let Some(name) = self.names.get(&definition).cloned() else {
                    let anonymous = self.lowering.public_type(ty, Maker::Caller);
                    return self.built(ty, vec![anonymous]);
                };
                return self.given(ts::name(&name), arguments.iter().collect());
            }
        };
        let codec = ts::member(self.lowering.global("codecs"), name);
        self.given(codec, types.parts(ty))
    }

    fn given(&mut self, codec: ts::Expr, parts: Vec<&Type>) -> ts::Expr {
        let args = Vec::from_iter(parts.into_iter().map(|part| self.codec(part)));
        if args.is_empty() { codec } else { ts::call(codec, args) }
    }

    /// Of a record or a union, from the codecs of its parts.
    fn built(&mut self, ty: &Type, type_arguments: Vec<ts::TsType>) -> ts::Expr {
        let types = &self.lowering.program.types;
        let (function, parts) = match *ty {
            Type::Union(id) if types.is_either(ty) => {
                let (shapes, has_classes) = (types.wire_shapes(ty), is_untagged(types, ty));
                let or_null = |text: Option<&str>| text.map_or_else(ts::null, ts::string);
                let members = types.unions[id].variants.iter().enumerate().map(|(at, variant)| {
                    let member = &variant.fields[0].ty;
                    ts::array([
                        ts::string(&variant.name),
                        self.codec(member),
                        or_null(has_classes.then(|| class(member).name())),
                        or_null(shapes.as_ref().map(|shapes| shapes[at].name())),
                    ])
                });
                ("codecOfEither", ts::array(members))
            }
            Type::Union(id) => {
                let variants = types.unions[id].variants.iter().enumerate();
                let variants = variants.map(|(at, variant)| {
                    ts::array([ts::string(&variant.name), self.fields(ty, at)])
                });
                ("codecOfUnion", ts::array(variants))
            }
            _ => ("codecOfRecord", self.fields(ty, 0)),
        };
        ts::generic_call(
            self.lowering.global(function),
            type_arguments,
            vec![ts::arrow_to(&[], parts)],
        )
    }

    fn fields(&mut self, ty: &Type, variant: usize) -> ts::Expr {
        let types = &self.lowering.program.types;
        let fields = self.lowering.named_fields(ty, variant).into_iter().enumerate();
        ts::array(fields.map(|(position, (property, field))| {
            let key = types.wire_key(ty, variant, position);
            let renamed = (property != key).then(|| ts::string(property));
            ts::array([ts::string(&key), self.codec(&field.ty)].into_iter().chain(renamed))
        }))
    }
}
