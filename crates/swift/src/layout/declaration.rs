//! Declarations of variables, functions and types.

use super::expr::Place;
use super::flow::{Break, Flow};
use super::operators::is_compound;
use crate::syntax::{Function, Parameter, Stmt, Type, TypeDeclaration, Variable};

impl Flow {
    /// `prefixes` are the attributes and modifiers that it was wrapped in.
    pub(super) fn declaration<'a>(&mut self, node: &'a Stmt, mut prefixes: Vec<&'a str>) {
        match node {
            Stmt::Modified(modifier, inner) => {
                prefixes.push(modifier);
                self.declaration(inner, prefixes);
            }
            Stmt::Wrapped(wrapper, property) => {
                self.open().text("@").ty(wrapper).close().gap(Break::LEVEL);
                self.declaration(property, prefixes);
            }
            Stmt::Variable(node) => self.prefixes(&prefixes).variable(node),
            Stmt::ComputedProperty(name, result, body) => {
                self.prefixes(&prefixes).text("var").space().text(name).annotation(result);
                self.gap(Break::ALIGN).block(body);
            }
            Stmt::TypeAlias(name, params, target) => {
                self.prefixes(&prefixes).text("typealias").gap(Break::CONTINUE).text(name);
                self.generics(params).space().text("=").gap(Break::CONTINUE).ty(target);
            }
            Stmt::Function(node) => self.function(node, prefixes),
            Stmt::Initializer { is_failable, manner, params, body } => {
                self.open().prefixes(&prefixes).text(if *is_failable { "init?" } else { "init" });
                self.end_heading(params);
                self.outcome(*manner, None);
                self.block(body);
            }
            Stmt::Type(node) => self.type_declaration(node, prefixes),
            Stmt::EnumCase(name, fields) => {
                self.text("case").gap(Break::CONTINUE).text(name);
                if !fields.is_empty() {
                    self.text("(").parameters(fields, Break::OUTDENT);
                }
            }
            _ => self.statements(std::slice::from_ref(node)),
        }
    }

    fn prefixes(&mut self, prefixes: &[&str]) -> &mut Flow {
        for word in prefixes {
            self.text(word).gap(if word.starts_with('@') { Break::LEVEL } else { Break::CONTINUE });
        }
        self
    }

    /// Starts a scope that the caller ends.
    fn annotation(&mut self, ty: &Type) {
        self.text(":").gap(Break::HANG.last_resort()).open().ty(ty).close();
    }

    fn variable(&mut self, node: &Variable) {
        self.text(if node.mutable { "var" } else { "let" }).space().text(&node.name);
        node.ty.iter().for_each(|ty| self.annotation(ty));
        if let Some(value) = &node.value {
            self.space().text("=").assigned(value, is_compound(value), Place::FREE);
        }
        if node.ty.is_some() {
            self.gap(Break::ALIGN);
        }
    }

    fn function(&mut self, node: &Function, mut prefixes: Vec<&str>) {
        if node.main_actor {
            self.text("@MainActor").gap(Break::LEVEL).newlines(1);
        }
        prefixes.extend(&node.modifiers);
        self.open()
            .prefixes(&prefixes)
            .text("func")
            .gap(Break::CONTINUE)
            .text(node.name.trim_end());
        let is_operator = node.name.starts_with(['=', '<', '>', '+', '-', '*', '/', '!']);
        if is_operator {
            self.space();
        }
        self.generics(&node.generics).end_heading(&node.params);
        self.outcome(node.manner, node.result.as_ref());
        self.block(&node.body);
    }

    /// The group of a function's keywords and name takes in its opening parenthesis.
    fn end_heading(&mut self, params: &[Parameter]) {
        if params.is_empty() {
            self.text("()").close();
        } else {
            self.text("(").close().parameters(params, Break::ALIGN);
        }
    }

    fn type_declaration(&mut self, node: &TypeDeclaration, mut prefixes: Vec<&str>) {
        let is_extension = node.keyword == "extension";
        prefixes.extend(node.keyword.split(' '));
        self.open().prefixes(&prefixes).text(&node.name);
        if !is_extension {
            self.generics(&node.generics);
        }
        if node.conformances.is_empty() {
            self.close();
        } else {
            self.text(":").close().open().gap(Break::INDENT);
            self.list(&node.conformances, |flow, ty, _| _ = flow.ty(ty));
            self.gap(Break::ALIGN).close();
        }
        if is_extension && !node.generics.is_empty() {
            self.gap(Break::LEVEL).open().text("where").gap(Break::INDENT).open();
            self.requirements(&node.generics);
            self.close().gap(Break::ALIGN).gap(Break::RESET.last_resort().leading()).text("{");
            self.close().rest_of_braces(&node.members, false);
        } else {
            self.block(&node.members);
        }
    }
}
