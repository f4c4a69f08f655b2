//! Expressions: which need parentheses, and those that stand by themselves.

use super::flow::{Break, Flow, Token};
use super::literal;
use crate::syntax::{Closure, Expr, Manner, Precedence, Segment, Stmt, Type};

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// Before the `{` of a statement, which a trailing closure would be mistaken for.
    pub(super) is_header: bool,
    /// Before a `,` or `)` that must stay on its last line.
    pub(super) is_delimited: bool,
}

impl Place {
    pub(super) const FREE: Place = Place { is_header: false, is_delimited: false };
    pub(super) const HEADER: Place = Place { is_header: true, ..Place::FREE };

    pub(super) fn delimited(self, is_delimited: bool) -> Place {
        Place { is_delimited, ..self }
    }
}

impl Flow {
    pub(super) fn expr(&mut self, node: &Expr, place: Place) -> &mut Flow {
        match node {
            Expr::Name(name) => _ = self.text(name),
            Expr::Int(value) => _ = self.text(&literal::int(*value)),
            Expr::Float(value) => _ = self.text(&literal::float(*value)),
            Expr::String(segments) => _ = self.text(&string(segments)),
            Expr::Array(items) if items.is_empty() => _ = self.text("[]"),
            Expr::Array(items) => self.array(items),
            Expr::Dictionary(entries) if entries.is_empty() => _ = self.text("[:]"),
            Expr::Dictionary(entries) => self.dictionary(entries),
            Expr::Type(ty) => self.type_as_value(ty),
            Expr::Implicit(_)
            | Expr::Member(..)
            | Expr::OptionalMember(..)
            | Expr::Call(..)
            | Expr::Subscript(..) => self.chain(node, place),
            Expr::Prefix(symbol, inner) => {
                self.text(symbol).operand(inner, Precedence::Postfix, place);
            }
            Expr::ForceUnwrap(inner) => {
                self.operand(inner, Precedence::Postfix, place.delimited(false)).text("!");
            }
            Expr::Marked(manner, inner) => self.marked(*manner, inner, place),
            Expr::Binary(operator, left, right) => self.binary(*operator, left, right, place),
            Expr::Ternary(condition, then, otherwise) => {
                self.operand(condition, Precedence::Disjunction, place.delimited(false));
                self.branches(then, otherwise, place);
            }
            Expr::Cast(inner, target) => {
                self.operand(inner, Precedence::Addition, place.delimited(false));
                self.gap(Break::CONTINUE).open().text("as").space().ty(target).close();
            }
            Expr::Closure(node) => self.closure(node),
            Expr::Binding(name, value) => {
                self.text("let").gap(Break::CONTINUE).text(name);
                if let Some(value) = value {
                    self.space().text("=").assigned(value, false, place);
                }
            }
            Expr::Branching(node) => self.branching(node),
        }
        self
    }

    pub(super) fn operand(&mut self, node: &Expr, loosest: Precedence, place: Place) -> &mut Flow {
        if node.precedence() >= loosest {
            return self.expr(node, place);
        }
        let mut waiting = std::mem::take(&mut self.after_parentheses);
        self.text("(").open().expr(node, Place::FREE.delimited(true)).close().text(")");
        if !place.is_delimited {
            self.end_waiting_scopes();
        }
        self.tokens.append(&mut waiting);
        self
    }

    /// Where a value is expected, the formatter reads `[Int]` as a literal.
    fn type_as_value(&mut self, ty: &Type) {
        let value = |ty: &Type| Expr::Type(ty.clone());
        match ty {
            Type::Array(element) => self.array(&[value(element)]),
            Type::Dictionary(key, element) => self.dictionary(&[(value(key), value(element))]),
            Type::Optional(inner) if !matches!(**inner, Type::Function { .. }) => {
                self.type_as_value(inner);
                self.text("?");
            }
            _ => _ = self.ty(ty),
        }
    }

    fn array(&mut self, items: &[Expr]) {
        self.collection(items, |flow, item, place, ends_items| {
            flow.expr(item, place);
            if ends_items {
                flow.put(Token::ItemsEnd).end_waiting_scopes();
            }
        });
    }

    fn dictionary(&mut self, entries: &[(Expr, Expr)]) {
        self.collection(entries, |flow, (key, value), place, ends_items| {
            flow.expr(key, Place::FREE).text(":").gap(Break::CONTINUE).expr(value, place);
            if ends_items {
                flow.end_waiting_scopes().put(Token::ItemsEnd);
            }
        });
    }

    /// `write` is told which item may get a trailing comma. A lone one never does.
    fn collection<T>(&mut self, items: &[T], write: impl Fn(&mut Flow, &T, Place, bool)) {
        let has_several = items.len() > 1;
        self.text("[").enclosed(Break::ALIGN, "]", |flow| {
            flow.tokens.extend(has_several.then_some(Token::ItemsStart));
            flow.list(items, |flow, item, has_comma| {
                write(flow, item, Place::FREE.delimited(has_several), has_several && !has_comma);
            });
        });
    }

    fn closure(&mut self, node: &Closure) {
        let is_short =
            matches!(node.body[..], [] | [Stmt::Value(_) | Stmt::Expr(_) | Stmt::Assign(..)]);
        let has_outcome = node.manner != Manner::PLAIN || node.result.is_some();
        if node.params.is_empty() && !has_outcome {
            return self.braces(&node.body, is_short);
        }
        self.text("{").gap(Break::INDENT).open().open();
        if node.params.is_empty() || node.params.iter().any(|param| param.ty.is_some()) {
            self.text("(").parameters(&node.params, Break::ALIGN);
        } else {
            self.list(&node.params, |flow, param, _| _ = flow.text(&param.name));
        }
        self.close().outcome(node.manner, node.result.as_ref());
        self.gap(Break::LEVEL).text("in").close();
        self.gap(if node.body.is_empty() { Break::LEVEL.tight() } else { Break::LEVEL });
        self.newlines((!is_short).into()).statements(&node.body);
        self.gap(Break::ALIGN.spaced().leading()).text("}");
    }
}

fn string(segments: &[Segment]) -> String {
    let parts = segments.iter().map(|segment| match segment {
        Segment::Text(text) => literal::string(text),
        Segment::Interpolation(value) => {
            format!("\\({})", Flow::default().expr(value, Place::FREE).on_one_line())
        }
    });
    format!("\"{}\"", parts.collect::<String>())
}
