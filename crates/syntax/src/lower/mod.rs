//! From the concrete tree to the AST.
//!
//! A function that returns `None` has met a part that is broken and already reported; the nearest
//! statement, expression, type or pattern becomes an `Error` node.

mod agents;
mod comments;
mod data;
mod declarations;
mod expressions;
mod foreign;
mod logic;
mod patterns;
mod queries;
mod statements;
mod types;

use std::ops::Range;

use comments::Comments;
use mochi_diagnostics::{Code, Diagnostic, Source, Span};
use tree_sitter::Node;

use crate::MAX_DEPTH;
use crate::ast::{Block, Name, Stmt, StmtKind};
use crate::concrete::Fields;
use crate::literal::{self, BadLiteral};

/// A file, or a piece of one that starts where a statement has ended.
pub(crate) fn piece(
    source: &Source,
    comments: &[Range<usize>],
    root: Node,
    extent: Span,
) -> (Block, Vec<Diagnostic>) {
    if root.is_error() {
        return (unreadable_file(source), Vec::new());
    }
    let comments = Comments::new(source, comments);
    let mut lowerer =
        Lowerer { source, comments, diagnostics: Vec::new(), depth: 0, too_deep: false };
    let file = lowerer.statements(root, extent, extent.start > source.span().start);
    (file, lowerer.diagnostics)
}

pub(crate) fn unreadable_file(source: &Source) -> Block {
    let span = source.span();
    Block { statements: vec![Stmt { kind: StmtKind::Error, span }], span }
}

struct Lowerer<'a> {
    source: &'a Source,
    comments: Comments<'a>,
    diagnostics: Vec<Diagnostic>,
    depth: usize,
    /// Reported for the current top-level statement.
    too_deep: bool,
}

impl<'a> Lowerer<'a> {
    /// Runs `lower` one level down, unless that is too deep.
    fn nested<T>(&mut self, node: Node, lower: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == MAX_DEPTH {
            if !std::mem::replace(&mut self.too_deep, true) {
                self.diagnostics.push(Diagnostic::new(
                    Code::TooComplex,
                    span(node),
                    format!("this is nested more than {MAX_DEPTH} levels deep"),
                    "move parts of it into variables or functions; each operator of a chain, and \
                     each `else if`, is a level",
                ));
            }
            return None;
        }
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        self.too_deep &= self.depth > 0;
        lowered
    }

    fn text(&self, node: Node) -> &'a str {
        self.source.between(span(node).start, span(node).end)
    }

    fn name(&self, node: Node) -> Option<Name> {
        (!node.has_error()).then(|| Name { text: self.text(node).to_owned(), span: span(node) })
    }

    fn name_in(&self, node: Node, field: &str) -> Option<Name> {
        self.name(node.field(field)?)
    }

    fn dotted_name(&self, node: Node) -> Option<Name> {
        let names = parts(node).into_iter().map(|part| self.name(part));
        names.collect::<Option<Vec<_>>>()?.into_iter().reduce(|outer, name| name.within(&outer))
    }

    fn string(&mut self, node: Node) -> String {
        let (value, problems) = literal::string(self.text(node));
        for problem in problems {
            self.bad_literal(node, problem);
        }
        value
    }

    fn bad_literal(&mut self, node: Node, BadLiteral { range, message, hint }: BadLiteral) {
        let span = crate::span(node.start_byte() + range.start..node.start_byte() + range.end);
        self.diagnostics.push(Diagnostic::new(Code::InvalidLiteral, span, message, hint));
    }

    fn refuse(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(Code::Syntax, span, message, hint));
    }
}

fn span(node: Node) -> Span {
    crate::span(node.byte_range())
}

/// The named children, without comments.
fn parts(node: Node) -> Vec<Node> {
    let is_part = |child: &Node| child.is_named() && (!child.is_extra() || child.is_error());
    node.children(&mut node.walk()).filter(is_part).collect()
}

/// The kind of the token in a field, such as an operator.
fn token<'tree>(node: Node<'tree>, field: &str) -> Option<&'tree str> {
    Some(node.field(field)?.kind())
}

/// Whether error recovery dropped or invented one of the node's own children.
fn is_broken(node: Node) -> bool {
    let is_repair = |node: Node| node.is_error() || node.is_missing();
    node.has_error() && (is_repair(node) || node.children(&mut node.walk()).any(is_repair))
}

/// A loop, since parentheses add no level to the AST and so have no limit.
fn without_parentheses(mut node: Node) -> Node {
    while matches!(node.kind(), "parenthesized_expression" | "parenthesized_type")
        && let [inner] = parts(node)[..]
    {
        node = inner;
    }
    node
}
