//! An entry that is no `main.swift`: a function for an app to call, or a suite of tests.

use std::collections::HashSet;

use heck::ToUpperCamelCase;
use mochi_ir::{self as ir, ExprKind};

use super::Lowerer;
use crate::syntax::{Expr, Function, Manner, Segment, Stmt, TypeDeclaration};
use crate::{Entry, RUN_PROGRAM};

const MAX_NAME_LENGTH: usize = 60;

impl<'a> Lowerer<'a> {
    /// `steps` declare nothing.
    pub(super) fn detached_entry(
        &mut self,
        mut opening: Vec<Stmt>,
        steps: &'a [ir::Stmt],
    ) -> Vec<Stmt> {
        if self.settings.entry == Entry::Suite {
            let is_later = |line: &&Stmt| matches!(line, Stmt::Import(name) if **name > *"Testing");
            let later = opening.iter().filter(is_later).count();
            opening.insert(opening.len() - 1 - later, Stmt::Import("Testing".to_owned()));
            opening.push(self.suite(steps));
        } else {
            opening.push(Stmt::DocComment("Runs the program. A fault is a trap.".to_owned()));
            let (name, mut body) = (RUN_PROGRAM.to_owned(), Vec::from_iter(self.start_tasks()));
            body.append(&mut self.block(steps));
            if self.steps_wait(steps) {
                opening.push(Stmt::DocComment(
                    "It returns at once, and goes on in a task.".to_owned(),
                ));
                let task = if self.names.is_taken("Task") { "_Concurrency.Task" } else { "Task" };
                body = vec![Stmt::Expr(Expr::name(task).call([Expr::deferred(body).unlabelled()]))];
            }
            opening.push(Stmt::Function(Function {
                main_actor: true,
                modifiers: vec!["public"],
                name,
                body,
                ..Function::default()
            }));
        }
        opening
    }

    pub(super) fn start_tasks(&mut self) -> Option<Stmt> {
        self.program.has_tasks.then(|| Stmt::Expr(self.call_global("startTasks", [])))
    }

    fn steps_wait(&self, steps: &[ir::Stmt]) -> bool {
        let is_late = |step: &ir::Stmt| matches!(step.kind, ir::StmtKind::Initialise(var) if self.late.contains_key(&var));
        self.program.block_waits(steps) || steps.iter().any(is_late)
    }

    /// Tests share the top-level variables, so they run in order, each after the steps before it.
    fn suite(&mut self, steps: &'a [ir::Stmt]) -> Stmt {
        let (mut members, mut taken) = (Vec::new(), HashSet::new());
        for run in steps.split_inclusive(|step| step.hosted_test().is_some()) {
            let Some((test, before)) = run.split_last() else { continue };
            let Some((title, body)) = test.hosted_test() else { continue };
            let ExprKind::String(title) = &title.kind else { continue };
            self.is_in_test = true;
            let manner = Manner { waits: self.steps_wait(run), throws: true };
            let start = Vec::from_iter(self.start_tasks());
            let body = self.catching(|this| [start, this.block(before), this.block(body)].concat());
            self.is_in_test = false;
            let name = self.unused_name(&format!("test{}", identifier(title)), &mut taken);
            let method = Stmt::Function(Function { name, manner, body, ..Function::default() });
            members.extend([attributed("@Test", Expr::string(title), method), Stmt::Blank]);
        }
        let name = self.unused_name("Tests", &mut taken);
        let suite = TypeDeclaration {
            keyword: "struct",
            name,
            generics: Vec::new(),
            conformances: Vec::new(),
            members,
        };
        attributed(
            "@Suite",
            Expr::Implicit("serialized".to_owned()),
            Stmt::Type(suite).modified("@MainActor"),
        )
    }

    pub(super) fn unused_name(&self, wanted: &str, taken: &mut HashSet<String>) -> String {
        let mut names =
            [wanted.to_owned()].into_iter().chain((2..).map(|number| format!("{wanted}{number}")));
        names
            .find(|name| !self.names.is_taken(name) && taken.insert(name.clone()))
            .unwrap_or_default()
    }

    /// In place of a fault, which would end every test.
    pub(super) fn test_failure(&mut self, message: &'a ir::Expr, stmt: &ir::Stmt) -> Stmt {
        let issue =
            Expr::name(if self.names.is_taken("Issue") { "Testing.Issue" } else { "Issue" });
        let place =
            self.place_of(stmt).map(|(file, line)| Segment::Text(format!("{file}:{line}: ")));
        Stmt::Expr(self.tried(|this| {
            let segments = match this.typed(message) {
                Expr::String(segments) => segments,
                other => vec![Segment::Interpolation(other)],
            };
            issue
                .member("record")
                .call([Expr::String(place.into_iter().chain(segments).collect()).unlabelled()])
        }))
    }
}

fn attributed(attribute: &str, argument: Expr, declaration: Stmt) -> Stmt {
    Stmt::Attributed(Expr::name(attribute).call([argument.unlabelled()]), Box::new(declaration))
}

fn identifier(title: &str) -> String {
    let words = title.replace(|c: char| !c.is_ascii_alphanumeric(), " ");
    words[..words.len().min(MAX_NAME_LENGTH)].to_upper_camel_case()
}
