//! `test` and `expect`. Under `mochi test`, a test is ordinary code that prints how it goes.

use mochi_diagnostics::Span;
use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, LoopId, Stmt, StmtKind, Type};
use mochi_syntax::ast::{self, BinaryOp};

use crate::operator::concat;
use crate::{Checker, File, Purpose};

/// Starts each line that a program prints about its tests. A word and its details follow:
///
/// - `start NUMBER` and `end` surround a test, and tests are numbered from 0 as they stand;
/// - `expect START END` is the span of one that failed, and `left [VALUE]` and `right [VALUE]` may follow;
/// - `error ["MESSAGE"]` tells that nothing caught an error.
///
/// The program first reads a number from its input, and skips the tests before that one. So it
/// can be started again after a fault.
pub const TEST_MARKER: &str = "\u{1e}mochi-test ";

const FAILED: &str = "an `expect` failed";

impl<'ast> Checker<'ast> {
    /// `files` are those of the root package.
    pub(crate) fn start_testing(&mut self, files: &[File], out: &mut Block) {
        self.tests =
            files.iter().flat_map(|file| file.syntax.tests()).map(|(_, span)| span).collect();
        if self.purpose == Purpose::HostedTest {
            return;
        }
        let span = files[0].syntax.span;
        let line = Expr::builtin(Builtin::Input, Vec::new(), Type::String, span);
        let first =
            self.program.temporary("first_test", line.through(Builtin::TextToInt, Type::Int), out);
        self.first_test = first.as_var();
    }

    pub(crate) fn test(&mut self, name: &str, body: &'ast ast::Block, span: Span, out: &mut Block) {
        let number = self.tests.iter().position(|test| *test == span);
        let first = self.first_test.zip(number);
        let (present, id) = (self.narrowing.present.clone(), self.program.new_loop());
        let enclosing = std::mem::replace(&mut self.frame.test, first.map(|_| id));
        let body = self.block(body);
        self.frame.test = enclosing;
        self.narrowing.present.retain(|fact| present.contains(fact));
        if self.purpose == Purpose::HostedTest && number.is_some() {
            let runs = Expr::string(name, span).through(Builtin::HostedTest, Type::Bool);
            out.push(Stmt::branch(runs, body, Block::new()));
            return;
        }
        let Some((first, number)) = first else {
            self.narrowing.present = present;
            return;
        };
        let error = self.program.variable("error", Type::String, span);
        let handler = Vec::from_iter(self.tell_value("error", self.program.read(error, span)));
        let attempt = [StmtKind::Try { body, error, handler }, StmtKind::Break(id)];
        let body = attempt.map(|kind| Stmt::new(kind, span)).into();
        let once = Stmt::new(StmtKind::While { id, condition: Expr::bool(true, span), body }, span);
        let is_due = self
            .program
            .read(first, span)
            .compare(Comparison::LessOrEqual, Expr::int(number as i64, span));
        let run = vec![tell(&format!("start {number}"), None, span), once, tell("end", None, span)];
        out.push(Stmt::branch(is_due, run, Block::new()));
    }

    pub(crate) fn expectation(&mut self, written: &'ast ast::Expr, span: Span, out: &mut Block) {
        if self.frame.test.is_some() || self.purpose == Purpose::HostedTest {
            return self.explained_expectation(written, out);
        }
        let condition = self.condition(written);
        self.assume(&condition, true);
        let fault = vec![Stmt::fault(FAILED, span)];
        out.push(Stmt::branch(condition.negated(), fault, Block::new()));
    }

    fn explained_expectation(&mut self, written: &'ast ast::Expr, out: &mut Block) {
        if let ast::ExprKind::Binary(BinaryOp::And, first, second) = &written.kind {
            self.explained_expectation(first, out);
            return self.explained_expectation(second, out);
        }
        let (mut condition, span) = (self.condition(written), written.span);
        self.assume(&condition, true);
        let sides = self.sides(written, &mut condition, out);
        let failure = match self.frame.test {
            Some(test) => self.told_failure(test, sides, span),
            None => self.faulting_failure(sides, span),
        };
        out.push(Stmt::branch(condition.negated(), failure, Block::new()));
    }

    fn told_failure(&mut self, test: LoopId, sides: Vec<Expr>, span: Span) -> Block {
        let mut failure = vec![tell(&format!("expect {} {}", span.start, span.end), None, span)];
        for (side, value) in ["left", "right"].into_iter().zip(sides) {
            failure.extend(self.tell_value(side, value));
        }
        failure.push(Stmt::new(StmtKind::Break(test), span));
        failure
    }

    fn faulting_failure(&mut self, sides: Vec<Expr>, span: Span) -> Block {
        let mut parts = vec![Expr::string(FAILED, span)];
        for (label, value) in ["\n  left:  ", "\n  right: "].into_iter().zip(sides) {
            if self.program.types.is_data(&value.ty) {
                parts.extend([
                    Expr::string(label, span),
                    value.through(Builtin::Display, Type::String),
                ]);
            }
        }
        vec![Stmt::new(StmtKind::Fault(concat(parts, span)), span)]
    }

    /// What a failed comparison compared. `out` evaluates each once, for `condition` to use too.
    fn sides(&mut self, written: &ast::Expr, condition: &mut Expr, out: &mut Block) -> Vec<Expr> {
        let ast::ExprKind::Binary(op, left, right) = &written.kind else { return Vec::new() };
        let (span, is_equality) =
            (written.span, matches!(op, BinaryOp::Equal | BinaryOp::NotEqual));
        let is_plain_bool =
            !matches!(&condition.kind, ExprKind::Compare(_, _, last) if last.span == right.span);
        if let (ast::ExprKind::Bool(wanted), true) = (&right.kind, is_equality && is_plain_bool) {
            return vec![
                Expr::bool(*wanted != (*op == BinaryOp::Equal), span),
                Expr::bool(*wanted, span),
            ];
        }
        let mut test = condition;
        while let ExprKind::Not(_) | ExprKind::Block(_, Some(_)) = test.kind {
            if let ExprKind::Block(before, _) = &mut test.kind {
                out.append(before);
            }
            test = test.operands_mut().swap_remove(0);
        }
        let (is_nil_test, is_comparison) =
            (matches!(test.kind, ExprKind::IsNil(_)), matches!(test.kind, ExprKind::Compare(..)));
        if !(is_nil_test && is_equality || is_comparison || *op == BinaryOp::In) {
            return Vec::new();
        }
        let mut sides = Vec::new();
        for operand in test.operands_mut() {
            *operand = self.frozen("side", operand.take(), out);
            sides.push(operand.clone());
        }
        if is_nil_test {
            sides.push(Expr::new(ExprKind::Nil, Type::Int.optional(), span));
        }
        if *op == BinaryOp::In || (is_nil_test && left.kind == ast::ExprKind::Nil) {
            sides.reverse();
        }
        sides
    }

    /// Inside a list, a string is quoted and so stays on one line. A function has no text.
    fn tell_value(&mut self, word: &str, value: Expr) -> Option<Stmt> {
        let (span, list) = (value.span, Type::list(value.ty.clone()));
        self.program.types.is_data(&list).then(|| {
            let text = Expr::new(ExprKind::List(vec![value]), list, span)
                .through(Builtin::Display, Type::String);
            tell(&format!("{word} "), Some(text), span)
        })
    }
}

fn tell(words: &str, details: Option<Expr>, span: Span) -> Stmt {
    let parts = [Expr::string(format!("{TEST_MARKER}{words}"), span)].into_iter().chain(details);
    Stmt::expr(concat(parts, span).through(Builtin::Print, Type::Void))
}
