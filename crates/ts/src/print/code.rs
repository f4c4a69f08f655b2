//! Expressions, patterns and types as pieces. It knows the nodes that `tree` builds.

use std::borrow::Cow;

use deno_ast::swc::ast::BinaryOp::{Add, Div, LogicalAnd, LogicalOr, Mod, Mul, Sub};
use deno_ast::swc::ast::{
    ArrayLit, ArrowExpr, AssignTarget, BinExpr, BlockStmtOrExpr, Callee, Expr, ExprOrSpread, Lit,
    MemberExpr, MemberProp, ObjectPatProp, Pat, Prop, PropName, PropOrSpread, SimpleAssignTarget,
    Tpl, TsFnOrConstructorType, TsFnParam, TsLit, TsType, TsTypeAnn, TsTypeElement,
    TsTypeParamDecl, TsTypeParamInstantiation, TsUnionOrIntersectionType, UnaryOp,
};

use super::pieces::{
    BARE_PARENTHESES, BRACES, BRACKETS, ChainIndent, List, ListKind, MEMBERS, PARENTHESES, Piece,
    Pieces,
};
use crate::tree::{Trivia, TriviaTable};

pub(super) struct Code<'a> {
    pub(super) pieces: Pieces<'a>,
    trivia: &'a TriviaTable,
}

impl<'a> Code<'a> {
    pub(super) fn new(trivia: &'a TriviaTable) -> Code<'a> {
        Code { pieces: Vec::new(), trivia }
    }

    pub(super) fn with(mut self, write: impl FnOnce(&mut Self) -> &mut Self) -> Self {
        write(&mut self);
        self
    }

    pub(super) fn part(&self, write: impl FnOnce(&mut Self) -> &mut Self) -> Pieces<'a> {
        Code::new(self.trivia).with(write).pieces
    }

    pub(super) fn put(&mut self, piece: Piece<'a>) -> &mut Self {
        self.pieces.push(piece);
        self
    }

    pub(super) fn text(&mut self, text: &'a str) -> &mut Self {
        self.put(Piece::Text(text.into()))
    }

    pub(super) fn rigid(&mut self, write: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.put(Piece::Rigid(self.part(write)))
    }

    pub(super) fn list_of<T>(
        &self,
        kind: &'static ListKind,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> List<'a> {
        let items = items.into_iter().map(|item| self.part(|code| write(code, item))).collect();
        List { kind, items, is_forced: false, hugs: false }
    }

    pub(super) fn list<T>(
        &mut self,
        kind: &'static ListKind,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.put(Piece::List(self.list_of(kind, items, write)))
    }

    fn separated<T>(
        &mut self,
        separator: &'a str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (position, item) in items.into_iter().enumerate() {
            write(if position > 0 { self.text(separator) } else { self }, item);
        }
        self
    }

    pub(super) fn expr(&mut self, expr: &'a Expr) -> &mut Self {
        match expr {
            Expr::Ident(name) => self.text(&name.sym),
            Expr::Lit(literal) => self.literal(literal),
            Expr::Tpl(template) => self.template(template),
            Expr::MetaProp(_) => self.text("import.meta"),
            Expr::Member(member) => self.member(member),
            Expr::Call(call) if let Callee::Expr(callee) = &call.callee => {
                self.expr(callee).type_arguments(call.type_args.as_deref()).arguments(&call.args)
            }
            Expr::New(new) => {
                self.text("new ").expr(&new.callee).type_arguments(new.type_args.as_deref());
                self.arguments(new.args.as_deref().unwrap_or_default())
            }
            Expr::TsInstantiation(it) => self.expr(&it.expr).type_arguments(Some(&it.type_args)),
            Expr::Array(array) => self.array(array, false),
            Expr::Object(object) => self.list(&BRACES, &object.props, Self::property),
            Expr::Arrow(arrow) if arrow.body.as_expr().is_some_and(|body| body.is_arrow()) => {
                self.rigid(|code| code.arrow(arrow))
            }
            Expr::Arrow(arrow) => self.arrow(arrow),
            Expr::Paren(inner) => self.rigid(|code| code.text("(").expr(&inner.expr).text(")")),
            Expr::Unary(unary) => {
                let is_word = matches!(unary.op, UnaryOp::TypeOf | UnaryOp::Void);
                self.text(unary.op.as_str()).text(if is_word { " " } else { "" }).expr(&unary.arg)
            }
            Expr::Await(awaited) => self.text("await ").expr(&awaited.arg),
            Expr::Update(update) => self.expr(&update.arg).text(update.op.as_str()),
            Expr::TsNonNull(asserted) => self.expr(&asserted.expr).text("!"),
            Expr::TsAs(cast) => self.expr(&cast.expr).text(" as ").ty(&cast.type_ann),
            Expr::Bin(binary) => self.chain(binary, ChainIndent::UnlessItStartsItsLine),
            Expr::Cond(_) => {
                let (mut parts, mut rest) = (Vec::new(), expr);
                while let Expr::Cond(choice) = rest {
                    parts.extend([&choice.test, &choice.cons].map(|it| self.part(|c| c.expr(it))));
                    rest = &choice.alt;
                }
                parts.push(self.part(|code| code.expr(rest)));
                self.put(Piece::Choice(parts))
            }
            Expr::Assign(assign) => {
                self.rigid(|code| code.target(&assign.left));
                self.text(" ").text(assign.op.as_str()).text(" ").expr(&assign.right)
            }
            _ => unreachable!("no such expression is built"),
        }
    }

    fn target(&mut self, target: &'a AssignTarget) -> &mut Self {
        match target.as_simple() {
            Some(SimpleAssignTarget::Ident(name)) => self.text(&name.sym),
            Some(SimpleAssignTarget::Member(member)) => self.member(member),
            Some(SimpleAssignTarget::TsNonNull(asserted)) => self.expr(&asserted.expr).text("!"),
            Some(SimpleAssignTarget::TsAs(cast)) => {
                self.text("(").expr(&cast.expr).text(" as ").ty(&cast.type_ann).text(")")
            }
            _ => unreachable!("no such target is built"),
        }
    }

    fn literal(&mut self, literal: &'a Lit) -> &mut Self {
        match literal {
            Lit::Str(string) => self.string(string.raw.as_deref().unwrap_or_default()),
            Lit::Num(number) => self.text(number.raw.as_deref().unwrap_or_default()),
            Lit::Bool(truth) => self.text(if truth.value { "true" } else { "false" }),
            _ => self.text("null"),
        }
    }

    /// The formatter takes single quotes where they save escapes.
    pub(super) fn string(&mut self, raw: &'a str) -> &mut Self {
        let inside = &raw[1..raw.len() - 1];
        if inside.matches('"').count() <= inside.matches('\'').count() {
            return self.text(raw);
        }
        let requoted = inside.replace("\\\"", "\"").replace('\'', "\\'");
        self.put(Piece::Text(Cow::Owned(format!("'{requoted}'"))))
    }

    fn template(&mut self, template: &'a Tpl) -> &mut Self {
        self.rigid(|code| {
            code.text("`").text(&template.quasis[0].raw);
            for (value, text) in template.exprs.iter().zip(&template.quasis[1..]) {
                code.text("${").expr(value).text("}").text(&text.raw);
            }
            code.text("`")
        })
    }

    fn member(&mut self, member: &'a MemberExpr) -> &mut Self {
        self.expr(&member.obj);
        match &member.prop {
            MemberProp::Computed(key) => {
                self.rigid(|code| code.text("[").expr(&key.expr).text("]"))
            }
            MemberProp::Ident(name) => self.text(".").text(&name.sym),
            MemberProp::PrivateName(_) => unreachable!("no private name is built"),
        }
    }

    fn item(&mut self, item: &'a ExprOrSpread) -> &mut Self {
        if item.spread.is_some() { self.text("...") } else { self }.expr(&item.expr)
    }

    fn arguments(&mut self, args: &'a [ExprOrSpread]) -> &mut Self {
        let list = self.list_of(&PARENTHESES, args, |code, arg| match &*arg.expr {
            Expr::Bin(binary) if arg.spread.is_none() => code.chain(binary, ChainIndent::Always),
            _ => code.item(arg),
        });
        let hugs = args.last().is_some_and(|last| match &*last.expr {
            Expr::Arrow(arrow) => arrow.body.as_expr().is_none_or(|body| opens_in_place(body)),
            other => other.is_object() || other.is_array(),
        });
        self.put(Piece::List(List { hugs, ..list }))
    }

    /// Objects get a line each, and so do the rows of a table of fields or variants.
    fn array(&mut self, array: &'a ArrayLit, may_be_table: bool) -> &mut Self {
        let first = array.elems.iter().flatten().next().map(|item| &*item.expr);
        let is_table = may_be_table && first.is_some_and(Expr::is_array);
        let is_forced = is_table || (array.elems.len() > 1 && first.is_some_and(Expr::is_object));
        let list =
            self.list_of(&BRACKETS, array.elems.iter().flatten(), |code, item| match &*item.expr {
                Expr::Array(inner) if item.spread.is_none() => code.array(inner, may_be_table),
                _ => code.item(item),
            });
        let ends_in_array =
            array.elems.iter().flatten().next_back().is_some_and(|it| it.expr.is_array());
        self.put(Piece::List(List {
            is_forced,
            hugs: may_be_table && ends_in_array && !is_forced,
            ..list
        }))
    }

    fn property(&mut self, property: &'a PropOrSpread) -> &mut Self {
        match property {
            PropOrSpread::Spread(spread) => self.text("...").expr(&spread.expr),
            PropOrSpread::Prop(property) => match &**property {
                Prop::Shorthand(name) => self.text(&name.sym),
                Prop::KeyValue(pair) => self.key(&pair.key).expr(&pair.value),
                _ => unreachable!("no such property is built"),
            },
        }
    }

    fn key(&mut self, key: &'a PropName) -> &mut Self {
        self.text(key.as_ident().map_or("", |name| &name.sym)).text(": ")
    }

    fn arrow(&mut self, arrow: &'a ArrowExpr) -> &mut Self {
        self.text(if arrow.is_async { "async " } else { "" });
        self.signature(arrow.type_params.as_deref(), &arrow.params, arrow.return_type.as_deref());
        match &*arrow.body {
            BlockStmtOrExpr::BlockStmt(body) => self.text(" => ").put(Piece::Body(&body.stmts)),
            BlockStmtOrExpr::Expr(body) => match &**body {
                Expr::Array(array) => self.text(" => ").array(array, arrow.params.is_empty()),
                Expr::Paren(inner) if opens_in_place(body) => {
                    self.text(" => (").expr(&inner.expr).text(")")
                }
                Expr::Paren(_) | Expr::Arrow(_) => self.text(" => ").expr(body),
                _ => {
                    let body = self.part(|code| code.expr(body));
                    self.text(" =>").put(Piece::Hanging(body))
                }
            },
        }
    }

    fn chain(&mut self, binary: &'a BinExpr, indent: ChainIndent) -> &mut Self {
        let mut operands = Vec::new();
        self.operands(binary, &mut operands);
        let may_stay_level =
            matches!(binary.op, Add | Sub | Mul | Div | Mod | LogicalAnd | LogicalOr);
        let indent = if may_stay_level { indent } else { ChainIndent::Always };
        self.put(Piece::Chain { operands, indent })
    }

    fn operands(&self, binary: &'a BinExpr, operands: &mut Vec<Pieces<'a>>) {
        let is_kin = |inner: &&BinExpr| {
            inner.op == binary.op
                || matches!((binary.op, inner.op), (Add | Sub, Add | Sub) | (Mul | Div, Mul | Div))
        };
        for (side, is_first) in [(&binary.left, true), (&binary.right, false)] {
            match side.as_bin().filter(is_kin) {
                Some(inner) => self.operands(inner, operands),
                None => operands.push(self.part(|code| code.expr(side))),
            }
            if let (true, Some(last)) = (is_first, operands.last_mut()) {
                last.extend([" ", binary.op.as_str()].map(|text| Piece::Text(text.into())));
            }
        }
    }

    pub(super) fn signature(
        &mut self,
        type_params: Option<&'a TsTypeParamDecl>,
        params: impl IntoIterator<Item = &'a Pat, IntoIter: Clone>,
        result: Option<&'a TsTypeAnn>,
    ) -> &mut Self {
        let params = params.into_iter();
        let kind = if params.clone().any(Pat::is_rest) { &BARE_PARENTHESES } else { &PARENTHESES };
        self.type_parameters(type_params).list(kind, params, Self::pattern).annotation(result)
    }

    pub(super) fn pattern(&mut self, pattern: &'a Pat) -> &mut Self {
        match pattern {
            Pat::Ident(name) => self.text(&name.sym).annotation(name.type_ann.as_deref()),
            Pat::Assign(it) => self.pattern(&it.left).text(" = ").expr(&it.right),
            Pat::Rest(it) => self.text("...").pattern(&it.arg).annotation(it.type_ann.as_deref()),
            Pat::Object(object) => self.list(&BRACES, &object.props, |code, part| match part {
                ObjectPatProp::KeyValue(pair) => code.key(&pair.key).pattern(&pair.value),
                ObjectPatProp::Assign(plain) => code.text(&plain.key.sym),
                ObjectPatProp::Rest(_) => unreachable!("no rest of an object is built"),
            }),
            _ => unreachable!("no such pattern is built"),
        }
    }

    pub(super) fn annotation(&mut self, annotation: Option<&'a TsTypeAnn>) -> &mut Self {
        let Some(annotation) = annotation else { return self };
        self.text(": ").ty(&annotation.type_ann)
    }

    pub(super) fn type_parameters(&mut self, declared: Option<&'a TsTypeParamDecl>) -> &mut Self {
        let Some(TsTypeParamDecl { params, .. }) = declared else { return self };
        self.text("<").separated(", ", params, |code, it| code.text(&it.name.sym)).text(">")
    }

    fn type_arguments(&mut self, given: Option<&'a TsTypeParamInstantiation>) -> &mut Self {
        let Some(TsTypeParamInstantiation { params, .. }) = given else { return self };
        self.text("<").separated(", ", params, |code, ty| code.ty(ty)).text(">")
    }

    pub(super) fn ty(&mut self, ty: &'a TsType) -> &mut Self {
        match ty {
            TsType::TsTypeRef(named) if let Some(name) = named.type_name.as_ident() => {
                self.text(&name.sym).type_arguments(named.type_params.as_deref())
            }
            TsType::TsLitType(it) if let TsLit::Str(string) = &it.lit => {
                self.string(string.raw.as_deref().unwrap_or_default())
            }
            TsType::TsArrayType(array) => self.ty(&array.elem_type).text("[]"),
            TsType::TsTypeOperator(it) => self.text("readonly ").ty(&it.type_ann),
            TsType::TsParenthesizedType(it) => self.text("(").ty(&it.type_ann).text(")"),
            TsType::TsTypeLit(object) => self.rigid(|code| code.members(&object.members, false)),
            TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsUnionType(union)) => {
                self.separated(" | ", &union.types, |code, member| code.ty(member))
            }
            TsType::TsFnOrConstructorType(TsFnOrConstructorType::TsFnType(function)) => {
                let params = function.params.iter().filter_map(TsFnParam::as_ident);
                self.text("(").separated(", ", params, |code, param| {
                    code.text(&param.sym).annotation(param.type_ann.as_deref())
                });
                self.text(") => ").ty(&function.type_ann.type_ann)
            }
            _ => unreachable!("no such type is built"),
        }
    }

    pub(super) fn members(&mut self, members: &'a [TsTypeElement], is_forced: bool) -> &mut Self {
        let properties = members.iter().filter_map(TsTypeElement::as_ts_property_signature);
        let list = self.list_of(&MEMBERS, properties, |code, property| {
            if let Some(Trivia::Doc(lines)) = code.trivia.above(&property.key) {
                code.put(Piece::Doc(lines));
            }
            code.text(if property.readonly { "readonly " } else { "" }).expr(&property.key);
            code.annotation(property.type_ann.as_deref())
        });
        self.put(Piece::List(List { is_forced, ..list }))
    }
}

/// Whether the body of an arrow starts on that arrow's line, however long it is.
fn opens_in_place(body: &Expr) -> bool {
    body.is_array() || body.as_paren().is_some_and(|inner| inner.expr.is_object())
}
