//! Calls of an `extern`. Values cross as they do at a library's edge, but that an int is a `number`.

use std::collections::BTreeMap;

use heck::ToLowerCamelCase;
use mochi_ir::{Builtin, Expr, FOREIGN_FOLDER, Foreign, ForeignModule, Type};

use crate::lower::Lowering;
use crate::lower::imports::specifier;
use crate::tree::{self as ts, ModuleItem, Trivia};

#[derive(Default)]
pub(in crate::lower) struct ForeignUses {
    /// The name under which each is imported.
    modules: BTreeMap<ForeignModule, String>,
    /// The name of each type's plain twin, and whether that has been defined.
    twins: BTreeMap<Type, (String, bool)>,
}

impl ForeignUses {
    pub(in crate::lower) fn has_name(&self, name: &str) -> bool {
        self.modules.values().chain(self.twins.values().map(|(name, _)| name)).any(|it| it == name)
    }

    /// `importer` is the path of the module that they are for.
    pub(in crate::lower) fn imports(&self, importer: &str) -> Vec<ModuleItem> {
        let import = |(module, name): (&ForeignModule, &String)| match module {
            ForeignModule::Package(package) => ts::import_all(name, false, package),
            ForeignModule::File(file) => ts::import_all(
                name,
                false,
                &specifier(importer, &format!("{FOREIGN_FOLDER}/{file}")),
            ),
        };
        self.modules.iter().map(import).collect()
    }
}

impl Lowering<'_> {
    pub(in crate::lower) fn foreign_call(
        &mut self,
        builtin: Builtin,
        args: &[Expr],
        result: &Type,
    ) -> Option<ts::Expr> {
        let (foreign, args) = self.program.foreign_call(builtin, args)?;
        let mut value = ts::name(&format!("{}.{}", self.foreign_module(foreign)?, foreign.member));
        if !foreign.is_value {
            let plain = |arg: &Expr| {
                let value = self.expr(arg);
                self.plain(value, &arg.ty)
            };
            value = ts::call(value, args.iter().map(plain).collect());
        }
        let is_async = builtin == Builtin::AwaitForeign;
        let value = if is_async { ts::awaited(value) } else { value };
        let last = match result {
            Type::Void => ts::evaluate(value),
            _ => ts::return_stmt(Some(self.checked(value, ts::string("its result"), result))),
        };
        let call = ts::Callable { is_async, body: vec![last], ..Default::default() }.into_arrow();
        Some(self.call(
            if is_async { "awaitForeign" } else { "callForeign" },
            vec![ts::string(&foreign.name()), call],
        ))
    }

    fn foreign_module(&mut self, foreign: &Foreign) -> Option<String> {
        let module = foreign.typescript.as_ref()?;
        let words = foreign.alias.replace(|c: char| !c.is_ascii_alphabetic(), " ");
        let name = self.free_name(&format!("{words} module").to_lower_camel_case());
        Some(self.foreign.modules.entry(module.clone()).or_insert(name).clone())
    }

    /// What a module that calls an `extern` names a type as that sees it.
    pub(in crate::lower) fn twin_name(&mut self, definition: &Type) -> String {
        let name = self.free_name(&format!("Plain{}", self.names.of_type(definition)));
        self.foreign.twins.entry(definition.clone()).or_insert((name, false)).0.clone()
    }

    /// The converters and the twins that this module's calls need.
    pub(in crate::lower) fn foreign_definitions(&mut self, out: &mut Vec<ts::Stmt>) {
        self.converter_definitions(out);
        while let Some((ty, (name, is_defined))) =
            self.foreign.twins.iter_mut().find(|(_, it)| !it.1)
        {
            *is_defined = true;
            let (ty, name) = (ty.clone(), name.clone());
            out.push(self.trivia.statement(Trivia::Blank));
            self.twin_definition(&name, &ty, out);
        }
    }
}
