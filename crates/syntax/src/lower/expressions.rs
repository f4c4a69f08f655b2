//! Expressions.

use tree_sitter::Node;

use super::{Lowerer, is_broken, parts, span, token, without_parentheses};
use crate::ast::{Argument, BinaryOp, Entry, Expr, ExprKind, Name, Type, TypeKind, UnaryOp};
use crate::concrete::Fields;
use crate::literal::{self, BadLiteral};

impl Lowerer<'_> {
    pub(super) fn expression_in(&mut self, node: Node, field: &str) -> Option<Expr> {
        Some(self.expression(node.field(field)?))
    }

    pub(super) fn operand(&mut self, node: Node, field: &str) -> Option<Box<Expr>> {
        self.expression_in(node, field).map(Box::new)
    }

    pub(super) fn expression(&mut self, node: Node) -> Expr {
        let node = without_parentheses(node);
        let kind = self.nested(node, |this| this.expression_kind(node));
        Expr { kind: kind.unwrap_or(ExprKind::Error), span: span(node) }
    }

    fn expression_kind(&mut self, node: Node) -> Option<ExprKind> {
        Some(match node.kind() {
            _ if is_broken(node) => return None,
            "identifier" => ExprKind::Name(self.text(node).to_owned()),
            "integer" => self.number(node, literal::integer)?,
            "float" => self.number(node, literal::float)?,
            "string" => ExprKind::String(self.string(node)),
            "boolean" => ExprKind::Bool(self.text(node) == "true"),
            "nil" => ExprKind::Nil,
            "list_literal" => ExprKind::List(self.elements(node)),
            "set_literal" => ExprKind::Set(self.elements(node)),
            "map_literal" => ExprKind::Braces { name: None, entries: self.entries(node)? },
            "record_literal" => self.record_literal(node)?,
            "unary_expression" => {
                let op =
                    if token(node, "operator")? == "!" { UnaryOp::Not } else { UnaryOp::Negate };
                ExprKind::Unary(op, self.operand(node, "operand")?)
            }
            "binary_expression" => ExprKind::Binary(
                binary_operator(token(node, "operator")?)?,
                self.operand(node, "left")?,
                self.operand(node, "right")?,
            ),
            "range_expression" => ExprKind::Range {
                start: self.operand(node, "start")?,
                end: self.operand(node, "end")?,
                inclusive: token(node, "operator")? == "..=",
            },
            "cast_expression" => {
                ExprKind::Cast(self.operand(node, "value")?, self.type_in(node, "type")?)
            }
            "is_expression" => {
                ExprKind::Is(self.operand(node, "value")?, self.type_in(node, "type")?)
            }
            "member_expression" => ExprKind::Field {
                base: self.operand(node, "base")?,
                name: self.name_in(node, "name")?,
                optional: token(node, "operator")? == "?.",
            },
            "index_expression" => ExprKind::Index {
                base: self.operand(node, "base")?,
                index: self.operand(node, "index")?,
                optional: token(node, "operator")? == "?[",
            },
            "slice_expression" => ExprKind::Slice {
                base: self.operand(node, "base")?,
                start: self.operand(node, "start"),
                end: self.operand(node, "end"),
            },
            "call_expression" => self.call(node)?,
            "pipeline_expression" => self.pipeline(node)?,
            "lambda" => ExprKind::Lambda(Box::new(self.function(node)?)),
            "if_expression" => ExprKind::If {
                condition: self.operand(node, "condition")?,
                then: self.block_in(node, "consequence")?,
                otherwise: self.block_in(node, "alternative"),
            },
            "match_expression" => {
                let subject = self.operand(node, "subject")?;
                let arms = parts(node.field("arms")?);
                let arms = arms.into_iter().map(|arm| self.arm(arm)).collect::<Option<_>>()?;
                ExprKind::Match { subject, arms }
            }
            "query_expression" => ExprKind::Query(Box::new(self.query(node)?)),
            "generate_expression" => self.generate(node)?,
            "fetch_expression" => self.fetch(node)?,
            "load_expression" => self.load(node)?,
            "save_expression" => self.save(node)?,
            "logic_query" => ExprKind::LogicQuery(self.predicate(node.field("goal")?)?),
            "async_expression" => ExprKind::Async(self.operand(node, "value")?),
            "await_expression" => ExprKind::Await(self.operand(node, "value")?),
            "spawn_expression" => ExprKind::Spawn(self.operand(node, "value")?),
            _ => return None,
        })
    }

    fn number(
        &mut self,
        node: Node,
        read: fn(&str) -> Result<ExprKind, BadLiteral>,
    ) -> Option<ExprKind> {
        read(self.text(node)).map_err(|problem| self.bad_literal(node, problem)).ok()
    }

    fn elements(&mut self, node: Node) -> Vec<Expr> {
        parts(node).into_iter().map(|element| self.expression(element)).collect()
    }

    fn record_literal(&mut self, node: Node) -> Option<ExprKind> {
        let name = node.field("name")?;
        if self.text(name) == "generate" {
            let hint = "write `generate text`, `generate embedding`, or `generate` and a type";
            self.refuse(span(name), "`generate` does not say what to generate", hint);
            return None;
        }
        let entries = self.entries(node.field("entries")?)?;
        Some(ExprKind::Braces { name: Some(self.qualified_name(name)?), entries })
    }

    /// `Point` or `shapes.Point`.
    fn qualified_name(&mut self, node: Node) -> Option<Name> {
        let Some(package) = node.field("base") else { return self.name(node) };
        if package.kind() != "identifier" {
            let hint = "write `Type { … }` or `package.Type { … }`";
            self.refuse(span(node), "this is not the name of a type", hint);
            return None;
        }
        Some(self.name_in(node, "name")?.within(&self.name(package)?))
    }

    pub(super) fn entries(&mut self, node: Node) -> Option<Vec<Entry>> {
        parts(node).into_iter().map(|entry| self.entry(entry)).collect()
    }

    fn entry(&mut self, node: Node) -> Option<Entry> {
        if node.kind() == "spread" {
            return Some(Entry::Spread(self.expression_in(node, "value")?));
        }
        let key = node.field("key")?;
        Some(match key.kind() {
            "identifier" => Entry::Field(self.name(key)?, self.expression_in(node, "value")?),
            _ => Entry::Keyed(self.expression(key), self.expression_in(node, "value")?),
        })
    }

    fn call(&mut self, node: Node) -> Option<ExprKind> {
        let callee = self.operand(node, "callee")?;
        let args = parts(node.field("arguments")?);
        let args = args.into_iter().map(|it| self.argument(it)).collect::<Option<_>>()?;
        Some(ExprKind::Call { callee, args })
    }

    fn argument(&mut self, node: Node) -> Option<Argument> {
        let (label, value) = match node.kind() {
            "named_argument" => (self.name_in(node, "name"), self.expression_in(node, "value")?),
            "spread" => (None, self.expression_in(node, "value")?),
            _ => (None, self.expression(node)),
        };
        Some(Argument { label, spread: node.kind() == "spread", value })
    }

    fn pipeline(&mut self, node: Node) -> Option<ExprKind> {
        let input = self.expression_in(node, "input")?;
        let written = node.field("stage")?;
        let stage = self.expression(written);
        // In `s as int | nil`, the bar can only have been meant as part of the type.
        if stage.kind == ExprKind::Nil
            && let ExprKind::Cast(value, ty) = input.kind
        {
            let span = ty.span.to(stage.span);
            let optional = Type { kind: TypeKind::Optional(Box::new(ty)), span };
            return Some(ExprKind::Cast(value, optional));
        }
        let (callee, mut args) = match stage.kind {
            // In parentheses, a call is a value like any other: `x | (adder(1))` calls its result.
            ExprKind::Call { callee, args } if written.kind() == "call_expression" => {
                (callee, args)
            }
            _ => (Box::new(stage), Vec::new()),
        };
        args.insert(0, Argument { label: None, spread: false, value: input });
        Some(ExprKind::Call { callee, args })
    }
}

pub(super) fn binary_operator(token: &str) -> Option<BinaryOp> {
    Some(match token {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "%" => BinaryOp::Remainder,
        "**" => BinaryOp::Power,
        "<" => BinaryOp::Less,
        "<=" => BinaryOp::LessOrEqual,
        ">" => BinaryOp::Greater,
        ">=" => BinaryOp::GreaterOrEqual,
        "==" => BinaryOp::Equal,
        "!=" => BinaryOp::NotEqual,
        "in" => BinaryOp::In,
        "&&" => BinaryOp::And,
        "||" => BinaryOp::Or,
        "union" => BinaryOp::Union,
        "union_all" => BinaryOp::UnionAll,
        "intersect" => BinaryOp::Intersect,
        "except" => BinaryOp::Except,
        "??" => BinaryOp::Coalesce,
        _ => return None,
    })
}
