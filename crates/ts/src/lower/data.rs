//! Calls that reach outside the program, and their options.

use mochi_ir::{Builtin, Expr, Spelling, Type, data_format};

use super::Lowering;
use crate::tree as ts;

impl Lowering<'_> {
    pub(super) fn load(&mut self, args: &[Expr], rows: &Type) -> ts::Expr {
        let mut values = self.transfer(args);
        values.insert(1, self.descriptor(rows.element().unwrap_or(rows)));
        self.call("load", values)
    }

    pub(super) fn save(&mut self, value: &Expr, args: &[Expr]) -> ts::Expr {
        let mut values = vec![self.in_context(value), self.descriptor(&value.ty)];
        values.append(&mut self.transfer(args));
        self.call("save", values)
    }

    /// None for a built-in that has nothing to do with the network.
    pub(super) fn request(
        &mut self,
        builtin: Builtin,
        args: &[Expr],
        result: &Type,
    ) -> Option<ts::Expr> {
        let Spelling::Function(name) = builtin.entry().typescript else { return None };
        if !builtin.belongs_to_requests() {
            return None;
        }
        let fixed = &args[..builtin.entry().params.len()];
        let mut values = Vec::from_iter(fixed.iter().map(|arg| self.in_context(arg)));
        if let Some(ty) = builtin.needed_type(args, result) {
            let position = values.len() - usize::from(builtin == Builtin::DefineTool);
            values.insert(position, self.descriptor(ty));
        }
        let options = builtin.given_options(args).into_iter();
        let options = Vec::from_iter(options.map(|(name, value)| (name, self.in_context(value))));
        values.extend((fixed.is_empty() || !options.is_empty()).then(|| ts::object(None, options)));
        Some(self.call(name, values))
    }

    /// The path, the format, and the options if there are any.
    fn transfer(&mut self, args: &[Expr]) -> Vec<ts::Expr> {
        let format = match data_format(&args[1]) {
            Some(name) => self.global(&format!("{name}Format")),
            None => self.call_with("formatOf", [&args[1]]),
        };
        let mut values = vec![self.in_context(&args[0]), format];
        let given = mochi_ir::given_data_options(&args[2..]).into_iter();
        let options = Vec::from_iter(given.map(|(name, value)| (name, self.in_context(value))));
        values.extend((!options.is_empty()).then(|| ts::object(None, options)));
        values
    }
}
