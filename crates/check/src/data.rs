//! `load` and `save`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, DATA_OPTIONS, Expr, ExprKind, Type, data_format};
use mochi_syntax::ast;

use crate::Checker;

const FORMATS: &str = "the formats are csv, tsv, json, jsonl and yaml";

impl<'ast> Checker<'ast> {
    /// `as T` and `as list<T>` both give a list of `T`.
    pub(crate) fn load(
        &mut self,
        transfer: &'ast ast::Transfer,
        written: Option<&ast::Type>,
        expected: &Type,
        span: Span,
    ) -> Expr {
        let list = match (written.map(|ty| self.value_type(ty)), expected.without_nil()) {
            (Some(list @ Type::List(_)), _) => list,
            (Some(row), _) => Type::list(row),
            (None, list @ Type::List(_)) if !self.has_holes(list) => list.clone(),
            (None, _) => Type::list(Type::Any),
        };
        let mut block = Block::new();
        let args = self.transfer(transfer, span, &mut block);
        self.forbid_in_file(&list, span);
        Expr::block(block, Expr::builtin(Builtin::Load, args, list, span))
    }

    pub(crate) fn save(
        &mut self,
        value: &'ast ast::Expr,
        transfer: &'ast ast::Transfer,
        span: Span,
    ) -> Expr {
        let (mut value, mut before, mut block) = (self.value(value), Block::new(), Block::new());
        let mut args = self.transfer(transfer, span, &mut block);
        if !block.is_empty() {
            value = self.frozen("rows", value, &mut before);
        }
        self.forbid_in_file(&value.ty, span);
        args.insert(0, value);
        before.append(&mut block);
        Expr::block(before, Expr::builtin(Builtin::Save, args, Type::Void, span))
    }

    fn forbid_in_file(&mut self, ty: &Type, span: Span) {
        if let Some(what) = self.non_data(ty) {
            let message = format!("{} holds {what}, and a file cannot", self.show(ty));
            self.report(Code::InvalidType, span, message, "use a type of data alone");
        }
    }

    /// The path, the format and the options.
    fn transfer(
        &mut self,
        transfer: &'ast ast::Transfer,
        span: Span,
        block: &mut Block,
    ) -> Vec<Expr> {
        let names = [&["path", "format"][..], &DATA_OPTIONS].concat();
        let type_of = |name: &str| if name == "header" { Type::Bool } else { Type::String };
        let path = transfer.path.as_ref().map(|path| (0, self.expect(path, &Type::String)));
        let mut options = Vec::new();
        for (name, value) in &transfer.options {
            if let Some(position) = self.option_position(name, &names[1..], &options) {
                options.push((position, self.expect(value, &type_of(&name.text))));
            }
        }
        let placed =
            path.into_iter().chain(options.into_iter().map(|(at, it)| (at + 1, it))).collect();
        let mut slots = self.in_declared_order(placed, &names, Self::frozen, block);
        if slots[1].is_none() {
            slots[0] = slots[0].take().map(|path| self.reusable("path", path, block));
            slots[1] = slots[0].clone();
        }
        self.require_format(slots[1].as_ref(), span);
        let argument = |(slot, name): (Option<Expr>, &str)| match slot {
            Some(format) if name == "format" => format,
            Some(value) => value.wrapped(),
            None => Expr::new(ExprKind::Nil, type_of(name).optional(), span),
        };
        slots.into_iter().zip(names).map(argument).collect()
    }

    fn require_format(&mut self, format: Option<&Expr>, span: Span) {
        let (message, span) = match format {
            None => ("there is no path to tell the format".to_owned(), span),
            Some(format @ Expr { kind: ExprKind::String(text), .. })
                if data_format(format).is_none() =>
            {
                (format!("{text:?} does not tell the format"), format.span)
            }
            Some(_) => return,
        };
        self.report(
            Code::WrongArguments,
            span,
            message,
            format!("say which, as in `format = \"csv\"`; {FORMATS}"),
        );
    }
}
