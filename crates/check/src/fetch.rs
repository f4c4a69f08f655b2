//! `fetch`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, FETCH_OPTIONS, Type};
use mochi_syntax::ast::{self, Entry};

use crate::Checker;

fn option_type(name: &str) -> Type {
    match name {
        "method" => Type::String,
        "headers" => Type::map(Type::String, Type::String),
        "query" => Type::map(Type::String, Type::Any),
        "timeout" => Type::Float,
        _ => Type::Any,
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn fetch(
        &mut self,
        url: &'ast ast::Expr,
        options: Option<&'ast ast::Expr>,
        written: Option<&ast::Type>,
        expected: &Type,
        span: Span,
    ) -> Expr {
        let ty = match written {
            Some(ty) => self.value_type(ty),
            None => self.decoded_type(expected),
        };
        let (mut url, mut block) = (self.expect(url, &Type::String), Block::new());
        let placed = match options.map(|it| (it, &it.kind)) {
            None => Vec::new(),
            Some((_, ast::ExprKind::Braces { name: None, entries }))
                if entries.iter().all(|it| it.named().is_some()) =>
            {
                self.written_options(entries)
            }
            Some((record, _)) => {
                url = self.frozen("url", url, &mut block);
                self.options_in_record(record, &mut block)
            }
        };
        Expr::block(block, self.with_options(Builtin::Fetch, vec![url], placed, ty, span))
    }

    /// What JSON is read as, where no `as` says.
    pub(crate) fn decoded_type(&mut self, expected: &Type) -> Type {
        let is_known = !self.has_holes(expected) && *expected != Type::Void;
        if is_known { expected.clone() } else { Type::Any }
    }

    fn written_options(&mut self, entries: &'ast [Entry]) -> Vec<(usize, Expr)> {
        let mut placed = Vec::new();
        for (name, value) in entries.iter().filter_map(Entry::named) {
            if let Some(position) = self.option_position(&name, &FETCH_OPTIONS, &placed) {
                placed.push((position, self.expect(value, &option_type(&name.text))));
            }
        }
        placed
    }

    fn options_in_record(
        &mut self,
        record: &'ast ast::Expr,
        block: &mut Block,
    ) -> Vec<(usize, Expr)> {
        let record = self.value(record);
        if !matches!(record.ty, Type::Record(_)) {
            let hint = "give a record, as in `with { method: \"POST\" }`";
            self.unsuitable(Code::TypeMismatch, &record, "holds no options", hint);
        }
        let (record, mut placed) = (self.reusable("options", record, block), Vec::new());
        for (name, value) in self.spread(&record) {
            if let Some(position) = self.option_position(&name, &FETCH_OPTIONS, &placed) {
                placed.push((position, self.coerce(value, &option_type(&name.text))));
            }
        }
        placed
    }
}
