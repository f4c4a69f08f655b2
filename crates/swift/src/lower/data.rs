//! Calls that reach outside the program, and their options.

use mochi_ir::{self as ir, Builtin, Spelling, data_format};

use super::Lowerer;
use super::expr::Context;
use crate::syntax::{Argument, Expr};

impl<'a> Lowerer<'a> {
    pub(super) fn load(&mut self, args: &'a [ir::Expr], rows: &ir::Type) -> Expr {
        let row = self.metatype(rows.element().unwrap_or(rows)).unlabelled();
        let rest = self.transfer("from", args);
        self.call_global("load", [row].into_iter().chain(rest))
    }

    pub(super) fn save(&mut self, value: &'a ir::Expr, args: &'a [ir::Expr]) -> Expr {
        let value = self.inferred(value).unlabelled();
        let rest = self.transfer("to", args);
        self.call_global("save", [value].into_iter().chain(rest))
    }

    /// None for a built-in that has nothing to do with the network.
    pub(super) fn request(
        &mut self,
        builtin: Builtin,
        args: &'a [ir::Expr],
        result: &ir::Type,
    ) -> Option<Expr> {
        let Spelling::Function(name) = builtin.entry().swift else { return None };
        if !builtin.belongs_to_requests() {
            return None;
        }
        let described = builtin.needed_type(args, result).map(|ty| self.metatype(ty).unlabelled());
        let options = builtin.given_options(args).into_iter();
        let options = Vec::from_iter(options.map(|(name, value)| self.typed(value).labelled(name)));
        let values = match builtin {
            Builtin::Fetch => {
                let url = self.typed(&args[0]).labelled("from");
                described.into_iter().chain([url]).chain(options).collect()
            }
            Builtin::DefineTool => {
                let texts = [&args[0], &args[1]].map(|text| self.typed(text).unlabelled());
                let run = self.callable(&args[2], Context::Typed).unlabelled();
                texts.into_iter().chain(described).chain([run]).collect()
            }
            Builtin::DefineModel => options,
            _ => {
                let request = self.call_global("ModelRequest", options).unlabelled();
                described.into_iter().chain([request]).collect()
            }
        };
        Some(self.call_global(name, values))
    }

    /// The path, the format, and the options if there are any.
    fn transfer(&mut self, label: &str, args: &'a [ir::Expr]) -> Vec<Argument> {
        let path = self.typed(&args[0]).labelled(label);
        let format = match data_format(&args[1]) {
            Some(name) => {
                self.use_symbol(&format!("DataFormat.{name}"));
                Expr::Implicit(name.to_owned())
            }
            None => {
                let name = self.typed(&args[1]).unlabelled();
                self.call_global("formatOf", [name])
            }
        };
        let given = ir::given_data_options(&args[2..]).into_iter();
        let options = Vec::from_iter(given.map(|(name, value)| self.typed(value).labelled(name)));
        let options = (!options.is_empty())
            .then(|| self.call_global("DataOptions", options).labelled("options"));
        [path, format.labelled("as")].into_iter().chain(options).collect()
    }
}
