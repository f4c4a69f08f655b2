//! Blocks, with their comments and blank lines, and the statements in them.

use mochi_diagnostics::Span;
use tree_sitter::Node;

use super::comments::{Paragraph, line_breaks};
use super::{Lowerer, is_broken, parts, span, token};
use crate::ast::{
    BinaryOp, Binding, Block, Entry, Expr, ExprKind, FunctionDecl, Name, Stmt, StmtKind, TypeDecl,
};
use crate::concrete::Fields;

/// The statements of a block so far.
struct Sequence {
    statements: Vec<Stmt>,
    /// Where the last statement or comment ends.
    end: Option<u32>,
}

impl Lowerer<'_> {
    pub(super) fn block_in(&mut self, node: Node, field: &str) -> Option<Block> {
        Some(self.body(node.field(field)?))
    }

    /// A block, or a block made of the one expression or statement that stands for it.
    pub(super) fn body(&mut self, node: Node) -> Block {
        match node.kind() {
            "block" => self.statements(node, span(node), false),
            _ => Block { statements: vec![self.statement(node)], span: span(node) },
        }
    }

    pub(super) fn statements(&mut self, parent: Node, extent: Span, continues: bool) -> Block {
        let mut sequence =
            Sequence { statements: Vec::new(), end: continues.then_some(extent.start) };
        let mut position = extent.start;
        let nodes = parts(parent);
        for (index, &node) in nodes.iter().enumerate() {
            let mut above = self.comments.take(position..span(node).start);
            let mut statement = self.statement(node);
            if let Some(&next) = nodes.get(index + 1) {
                self.refuse_stray_word(&mut statement, next);
            }

            let mut start = statement.span.start;
            if let StmtKind::Function(FunctionDecl { doc, .. })
            | StmtKind::Type(TypeDecl { doc, .. }) = &mut statement.kind
                && let Some(paragraph) = above.pop_if(|last| self.comments.documents(last, start))
            {
                start = paragraph.span.start;
                *doc = paragraph.lines;
            }
            self.push_comments(&mut sequence, above);
            position = statement.span.end;
            self.make_room(&mut sequence, Span { start, end: position });
            let inside = self.comments.take(start..position);
            sequence.statements.extend(inside.into_iter().map(|it| it.into_statement(false)));
            sequence.statements.push(statement);
        }
        let below = self.comments.take(position..extent.end);
        self.push_comments(&mut sequence, below);
        Block { statements: sequence.statements, span: extent }
    }

    fn push_comments(&self, sequence: &mut Sequence, paragraphs: Vec<Paragraph>) {
        for paragraph in paragraphs {
            let on_same_line = |end| line_breaks(self.source, end, paragraph.span.start) == 0;
            let trailing = sequence.end.is_some_and(on_same_line);
            self.make_room(sequence, paragraph.span);
            sequence.statements.push(paragraph.into_statement(trailing));
        }
    }

    /// Records the empty lines, if there are any, before what comes `next`.
    fn make_room(&self, sequence: &mut Sequence, next: Span) {
        if let Some(end) = sequence.end.replace(next.end)
            && line_breaks(self.source, end, next.start) > 1
        {
            let span = Span { start: end, end: next.start };
            sequence.statements.push(Stmt { kind: StmtKind::Blank, span });
        }
    }

    /// The grammar reads `const x = 1` or `print "a"` as two statements, the first a lone name.
    fn refuse_stray_word(&mut self, statement: &mut Stmt, next: Node) {
        if let StmtKind::Expr(Expr { kind: ExprKind::Name(word), span }) = &statement.kind
            && self.source.between(span.end, next.start_byte() as u32).trim_matches(' ').is_empty()
        {
            self.diagnostics.push(crate::errors::stray_word(word, *span));
            statement.kind = StmtKind::Error;
        }
    }

    fn statement(&mut self, node: Node) -> Stmt {
        let kind = match node.kind() {
            "variable_declaration" => self.nested(node, |this| this.variable(node, false)),
            _ if is_broken(node) => None,
            "expression_statement" => self.expression_in(node, "value").map(StmtKind::Expr),
            kind if is_statement(kind) => self.nested(node, |this| this.statement_kind(node)),
            _ => Some(StmtKind::Expr(self.expression(node))),
        };
        Stmt { kind: kind.unwrap_or(StmtKind::Error), span: span(node) }
    }

    fn statement_kind(&mut self, node: Node) -> Option<StmtKind> {
        Some(match node.kind() {
            "assignment" | "increment" => self.assignment(node)?,
            "function_declaration" => StmtKind::Function(self.function_declaration(node, false)?),
            "type_declaration" => StmtKind::Type(self.type_declaration(node, false)?),
            "export_declaration" => self.export(node.field("declaration")?)?,
            "return_statement" => StmtKind::Return(self.expression_in(node, "value")),
            "while_statement" => StmtKind::While {
                condition: self.expression_in(node, "condition")?,
                body: self.block_in(node, "body")?,
            },
            "for_statement" => StmtKind::For {
                binding: self.binding(node.field("binding")?)?,
                iterable: self.expression_in(node, "iterable")?,
                body: self.block_in(node, "body")?,
            },
            "break_statement" => StmtKind::Break,
            "continue_statement" => StmtKind::Continue,
            "test_declaration" => StmtKind::Test {
                name: self.string(node.field("name")?),
                body: self.block_in(node, "body")?,
            },
            "expect_statement" => StmtKind::Expect(self.expression_in(node, "condition")?),
            "update_statement" => StmtKind::Update {
                target: self.expression_in(node, "target")?,
                fields: self.updated_fields(node.field("fields")?)?,
                condition: self.expression_in(node, "condition"),
            },
            "import_declaration" => self.import(node)?,
            "package_declaration" => StmtKind::Package(self.name_in(node, "name")?),
            "extern_declaration" => self.external(node)?,
            "try_statement" => StmtKind::Try {
                body: self.block_in(node, "body")?,
                error: self.name_in(node, "error"),
                handler: self.block_in(node, "handler")?,
            },
            "agent_declaration" => self.agent(node, false)?,
            "stream_declaration" => self.stream(node, false)?,
            "model_declaration" => self.model(node, false)?,
            "emit_statement" => StmtKind::Emit(self.expression_in(node, "event")?),
            "fact_declaration" | "rule_declaration" => self.rule(node)?,
            "event_handler" | "lifecycle_handler" => StmtKind::Handler(self.handler(node)?),
            _ => return None,
        })
    }

    fn export(&mut self, declaration: Node) -> Option<StmtKind> {
        Some(match declaration.kind() {
            "function_declaration" => {
                StmtKind::Function(self.function_declaration(declaration, true)?)
            }
            "type_declaration" => StmtKind::Type(self.type_declaration(declaration, true)?),
            "variable_declaration" => self.variable(declaration, true)?,
            "agent_declaration" => self.agent(declaration, true)?,
            "stream_declaration" => self.stream(declaration, true)?,
            _ => self.model(declaration, true)?,
        })
    }

    /// Keeps the names of a broken declaration, so that their uses are not errors as well.
    pub(super) fn variable(&mut self, node: Node, exported: bool) -> Option<StmtKind> {
        let binding = self.binding(node.field("binding")?)?;
        let ty = self.type_in(node, "type");
        let mut value = self.expression_in(node, "value");
        let is_bare = ty.is_none() && value.is_none();
        if is_bare {
            let (subject, span) = match &binding {
                Binding::Name(name) => (format!("`{}`", name.text), name.span),
                _ => ("this declaration".to_owned(), span(node)),
            };
            let message = format!("{subject} has neither a value nor a type");
            self.refuse(span, message, "add a value, as in `= 0`, or a type, as in `: int`");
        }
        if is_bare || is_broken(node) {
            value = Some(Expr { kind: ExprKind::Error, span: span(node) });
        }
        let mutable = token(node, "kind")? == "var";
        Some(StmtKind::Let { exported, mutable, binding, ty, value })
    }

    fn assignment(&mut self, node: Node) -> Option<StmtKind> {
        let target = self.expression_in(node, "target")?;
        let operator = node.field("operator")?;
        let op = match operator.kind() {
            "+=" | "++" => Some(BinaryOp::Add),
            "-=" | "--" => Some(BinaryOp::Subtract),
            "*=" => Some(BinaryOp::Multiply),
            "/=" => Some(BinaryOp::Divide),
            "%=" => Some(BinaryOp::Remainder),
            "**=" => Some(BinaryOp::Power),
            _ => None,
        };
        let value = match node.kind() {
            "increment" => Expr { kind: ExprKind::Int(1), span: span(operator) },
            _ => self.expression_in(node, "value")?,
        };
        Some(StmtKind::Assign { target, op, value })
    }

    fn updated_fields(&mut self, node: Node) -> Option<Vec<(Name, Expr)>> {
        let entries = self.entries(node)?;
        let field = |entry: Entry| {
            let hint = "name each field, as in `set { age: age + 1 }`";
            let refuse = |span| self.refuse(span, "`update` needs the name of a field here", hint);
            entry.into_named().map_err(refuse).ok()
        };
        entries.into_iter().map(field).collect()
    }
}

fn is_statement(kind: &str) -> bool {
    matches!(kind, "assignment" | "increment")
        || ["_statement", "_declaration", "_handler"].iter().any(|ending| kind.ends_with(ending))
}
