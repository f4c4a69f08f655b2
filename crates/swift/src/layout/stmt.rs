//! Statements, and the comments and blank lines between them.

use super::expr::Place;
use super::flow::{Break, Flow, Token};
use super::literal;
use super::operators::{is_access, is_compound};
use crate::syntax::{Case, Expr, Stmt};

const BEFORE_BRACE: Break = Break::RESET.last_resort().leading();

impl Flow {
    /// One statement a line, with no blank line at either end and never two together.
    pub(super) fn statements(&mut self, statements: &[Stmt]) {
        let mut is_first = true;
        let mut wants_blank = false;
        let mut statements = statements.iter().peekable();
        while let Some(statement) = statements.next() {
            if matches!(statement, Stmt::Blank) {
                wants_blank = true;
                continue;
            }
            if !is_first {
                self.newlines(1 + usize::from(wants_blank));
            }
            (is_first, wants_blank) = (false, false);
            if statement.is_trivia() {
                self.comment(statement);
                continue;
            }
            let first_text = self.texts;
            self.open().statement(statement);
            if let Some(Stmt::TrailingComment(text)) =
                statements.next_if(|next| matches!(next, Stmt::TrailingComment(_)))
            {
                self.put(Token::Remark(literal::comment("//", text).into(), first_text));
            }
            let end = Break::RESET.tight();
            let is_last = statements.clone().all(Stmt::is_trivia);
            self.close().gap(if is_last { end } else { end.forced() });
        }
    }

    fn comment(&mut self, node: &Stmt) {
        let text = match node {
            Stmt::DocComment(text) => literal::comment("///", text),
            Stmt::Comment(text) | Stmt::TrailingComment(text) => literal::comment("//", text),
            _ => return,
        };
        self.newlines(1).text(&text).gap(Break::LEVEL.tight().forced());
    }

    fn statement(&mut self, node: &Stmt) {
        match node {
            Stmt::Import(module) => _ = self.text("import").space().text(module),
            // Each is one token, as a line break would change what the lines after it are called.
            Stmt::Location(None) => _ = self.text("#sourceLocation()"),
            Stmt::Location(Some((file, line))) => {
                self.text(&format!(
                    "#sourceLocation(file: \"{}\", line: {line})",
                    literal::string(file)
                ));
            }
            Stmt::Attributed(attribute, declaration) => {
                self.open().expr(attribute, Place::FREE).close().gap(Break::LEVEL).newlines(1);
                self.statement(declaration);
            }
            Stmt::Do { body, error, handler } => {
                self.text("do").block(body);
                self.space().text("catch");
                match error.as_deref() {
                    Some("_") => _ = self.space().text("_"),
                    Some(name) => _ = self.space().text("let").gap(Break::CONTINUE).text(name),
                    None => {}
                }
                self.block(handler);
            }
            Stmt::Throw(error) => self.keyword_before("throw", Some(error)),
            Stmt::Assign(place, operator, value) => {
                let symbol = operator.map_or("", |operator| operator.symbol);
                self.expr(place, Place::FREE).space().text(&format!("{symbol}="));
                self.assigned(value, is_compound(value) || is_access(value), Place::FREE);
            }
            Stmt::Expr(Expr::Branching(inner)) | Stmt::Value(Expr::Branching(inner)) => {
                self.statement(inner);
            }
            Stmt::Expr(value) | Stmt::Value(value) => _ = self.expr(value, Place::FREE),
            Stmt::If { .. } => {
                self.text("if").space().put(Token::OpenTogether).if_chain(node);
                self.close();
            }
            Stmt::Guard(condition, body) => {
                self.text("guard").space().gap(Break::HANG.tight());
                self.open().expr(condition, Place::HEADER).close().gap(Break::OUTDENT);
                self.gap(Break::RESET.leading()).open().text("else").space().close();
                self.braces(body, false);
            }
            Stmt::While { label, conditions, body } => {
                self.labelled(label, "while").conditions(conditions);
                self.block(body);
            }
            Stmt::For { label, is_async, name, sequence, body } => {
                self.labelled(label, "for");
                if *is_async {
                    self.text("try").gap(Break::CONTINUE).text("await").space();
                }
                self.text(name).gap(Break::CONTINUE).text("in").space();
                self.expr(sequence, Place::HEADER).block(body);
            }
            Stmt::Switch(subject, cases) => self.switch(subject, cases),
            Stmt::Return(value) => self.keyword_before("return", value.as_ref()),
            Stmt::Break(label) => {
                self.keyword_before("break", label.as_ref().map(Expr::name).as_ref())
            }
            Stmt::Continue(label) => {
                self.keyword_before("continue", label.as_ref().map(Expr::name).as_ref());
            }
            Stmt::Defer(body) => self.text("defer").gap(BEFORE_BRACE).braces(body, true),
            Stmt::Accessor(keyword, body) => {
                self.text(keyword).gap(BEFORE_BRACE).braces(body, true)
            }
            _ => self.declaration(node, Vec::new()),
        }
    }

    /// An `if` or a `switch` that is a value.
    pub(super) fn branching(&mut self, node: &Stmt) {
        match node {
            Stmt::If { .. } => self.text("if").space().if_chain(node),
            _ => self.statement(node),
        }
    }

    pub(super) fn block(&mut self, body: &[Stmt]) {
        self.gap(BEFORE_BRACE).braces(body, false);
    }

    pub(super) fn braces(&mut self, body: &[Stmt], may_share_line: bool) {
        self.text("{").rest_of_braces(body, may_share_line);
    }

    pub(super) fn rest_of_braces(&mut self, body: &[Stmt], may_share_line: bool) {
        if body.iter().all(|statement| matches!(statement, Stmt::Blank)) {
            self.gap(Break::INDENT.tight()).gap(Break::ALIGN.leading()).text("}");
        } else {
            self.gap(Break::INDENT).open().newlines((!may_share_line).into()).statements(body);
            self.gap(Break::ALIGN.spaced().leading()).close().text("}");
        }
    }

    fn keyword_before(&mut self, keyword: &str, value: Option<&Expr>) {
        self.text(keyword);
        if let Some(value) = value {
            self.gap(Break::CONTINUE).expr(value, Place::FREE);
        }
    }

    fn labelled(&mut self, label: &Option<String>, keyword: &str) -> &mut Flow {
        if let Some(label) = label {
            self.text(label).text(":").space();
        }
        self.text(keyword).space()
    }

    fn conditions(&mut self, conditions: &[Expr]) {
        for (position, condition) in conditions.iter().enumerate() {
            let (hangs, has_comma) = (position > 0, position + 1 < conditions.len());
            self.tokens.extend(hangs.then_some(Token::Break(Break::HANG.tight())));
            self.open().expr(condition, Place::HEADER.delimited(has_comma));
            if has_comma {
                self.text(",").end_waiting_scopes().close().gap(Break::LEVEL);
            } else {
                self.close();
            }
            self.tokens.extend(hangs.then_some(Token::Break(Break::OUTDENT)));
        }
    }

    /// From after the first `if`.
    fn if_chain(&mut self, mut node: &Stmt) {
        while let Stmt::If { conditions, then, otherwise } = node {
            self.open().conditions(conditions);
            self.close().block(then);
            match otherwise.as_slice() {
                [] => return,
                [next @ Stmt::If { .. }] => node = next,
                _ => return self.space().text("else").block(otherwise),
            }
            self.space().text("else if").space();
        }
    }

    fn switch(&mut self, subject: &Expr, cases: &[Case]) {
        self.open().text("switch").space().expr(subject, Place::HEADER);
        self.gap(Break::RESET.leading()).text("{").close().gap(Break::LEVEL.tight().forced());
        for Case { pattern, body } in cases {
            match pattern {
                Some(pattern) => {
                    self.open().text("case").space().open().expr(pattern, Place::FREE).close();
                    self.text(":").close()
                }
                None => self.text("default:"),
            };
            // The formatter takes the comments that end a case for the heading of the next.
            let end = body.iter().rposition(|line| !line.is_trivia()).map_or(0, |last| last + 1);
            let end = end + usize::from(matches!(body.get(end), Some(Stmt::TrailingComment(_))));
            self.gap(Break::RESET.tight()).gap(Break::INDENT).open();
            self.newlines((!matches!(body[..], [Stmt::Value(_)])).into()).statements(&body[..end]);
            self.gap(Break::ALIGN).close().gap(Break::LEVEL.tight().forced());
            self.statements(&body[end..]);
        }
        self.text("}");
    }
}
