//! Statements and declarations, a line or a header at a time.

use deno_ast::swc::ast::{
    ClassMember, Decl, ExportSpecifier, Expr, ForHead, Function, Ident, IfStmt, ImportDecl,
    ImportSpecifier, ModuleDecl, ModuleExportName, ModuleItem, Stmt, SwitchCase, TsType,
    TsUnionOrIntersectionType, VarDecl, VarDeclOrExpr,
};

use super::Printer;
use super::code::Code;
use super::formatter::{self, Shape};
use super::pieces::{BARE_PARENTHESES, BRACES, Piece};
use crate::tree::Trivia;

impl<'a> Printer<'a> {
    pub(super) fn item(&mut self, item: &ModuleItem) {
        let code = Code::new(self.trivia);
        match item {
            ModuleItem::Stmt(stmt) => self.statements(std::slice::from_ref(stmt)),
            ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => {
                self.declaration(code.with(|code| code.text("export ")), &export.decl);
            }
            ModuleItem::ModuleDecl(other) => self.simple(code.with(|code| code.link(other))),
        }
    }

    /// With no blank line at either end, and never two together.
    fn statements(&mut self, statements: &[Stmt]) {
        let (start, mut wants_blank) = (self.text.len(), false);
        for stmt in statements {
            let trivia = self.trivia.of(stmt);
            match trivia {
                Some(Trivia::Blank) => wants_blank = self.text.len() > start,
                Some(Trivia::Comment { trailing: true, .. }) => {}
                _ => self.text.extend(std::mem::take(&mut wants_blank).then_some('\n')),
            }
            match trivia {
                Some(trivia) => self.comment(trivia),
                None => self.stmt(Code::new(self.trivia), stmt),
            }
        }
    }

    /// From its opening brace to its closing one.
    pub(super) fn body(&mut self, body: &[Stmt]) {
        self.text += "{";
        if !body.is_empty() {
            self.text.push('\n');
            self.indented(|this| this.statements(body));
            self.indent();
        }
        self.text += "}";
    }

    fn stmt<'s>(&mut self, mut code: Code<'s>, stmt: &'s Stmt) {
        let label = |name: &'s Option<Ident>| name.as_ref().map(|name| name.sym.as_str());
        let body = match stmt {
            Stmt::Decl(decl) => return self.declaration(code, decl),
            Stmt::Labeled(it) => {
                code.text(&it.label.sym).text(": ");
                return self.stmt(code, &it.body);
            }
            Stmt::If(choice) => return self.if_chain(choice),
            Stmt::Switch(switch) => {
                code.text("switch ").condition(&switch.discriminant);
                self.header(code, Shape::Switch);
                self.indented(|this| switch.cases.iter().for_each(|case| this.case(case)));
                return self.line("}");
            }
            Stmt::Try(attempt) => {
                self.line("try {");
                self.inside(&attempt.block.stmts);
                if let Some(handler) = &attempt.handler {
                    let caught = handler.param.iter().filter_map(|param| param.as_ident());
                    self.line(&format!(
                        "}} catch ({}) {{",
                        String::from_iter(caught.map(|it| &*it.sym))
                    ));
                    self.inside(&handler.body.stmts);
                }
                if let Some(cleanup) = &attempt.finalizer {
                    self.line("} finally {");
                    self.inside(&cleanup.stmts);
                }
                return self.line("}");
            }
            Stmt::While(it) => {
                code.text("while ").condition(&it.test);
                &it.body
            }
            Stmt::For(it) if let Some(VarDeclOrExpr::VarDecl(counter)) = &it.init => {
                code.text("for (").rigid(|code| {
                    let steps = it.test.iter().chain(&it.update);
                    steps.fold(code.variable(counter), |code, step| code.text("; ").expr(step))
                });
                code.text(")");
                &it.body
            }
            Stmt::ForOf(it) if let ForHead::VarDecl(item) = &it.left => {
                code.text(if it.is_await { "for await " } else { "for " }).list(
                    &BARE_PARENTHESES,
                    [item],
                    |code, item| code.variable(item).text(" of ").expr(&it.right),
                );
                &it.body
            }
            _ => {
                match stmt {
                    Stmt::Expr(it) => code.expr(&it.expr),
                    Stmt::Return(it) if let Some(value) = &it.arg => {
                        code.text("return ").expr(value)
                    }
                    Stmt::Return(_) => code.text("return"),
                    Stmt::Throw(it) => code.text("throw ").expr(&it.arg),
                    Stmt::Break(it) => code.jump("break", label(&it.label)),
                    Stmt::Continue(it) => code.jump("continue", label(&it.label)),
                    _ => unreachable!("no such statement is built"),
                };
                return self.simple(code.with(|code| code.text(";")));
            }
        };
        self.header(code, Shape::Header);
        self.branch(body);
        self.line("}");
    }

    fn inside(&mut self, body: &[Stmt]) {
        self.indented(|this| this.statements(body));
    }

    fn branch(&mut self, body: &Stmt) {
        let enclosing = std::mem::replace(&mut self.is_in_branch, true);
        self.inside(body.as_block().map_or(std::slice::from_ref(body), |block| &block.stmts));
        self.is_in_branch = enclosing;
    }

    fn if_chain(&mut self, mut choice: &IfStmt) {
        let (mut keyword, mut shape) = ("if ", Shape::Header);
        loop {
            let code = Code::new(self.trivia).with(|it| it.text(keyword).condition(&choice.test));
            self.header(code, shape);
            self.branch(&choice.cons);
            match choice.alt.as_deref() {
                Some(Stmt::If(next)) => {
                    (choice, keyword, shape) = (next, "} else if ", Shape::Else)
                }
                Some(otherwise) => {
                    self.line("} else {");
                    break self.branch(otherwise);
                }
                None => break,
            }
        }
        self.line("}");
    }

    fn case(&mut self, case: &SwitchCase) {
        let label = Code::new(self.trivia).with(|code| match &case.test {
            Some(test) => code.text("case ").expr(test).text(":"),
            None => code.text("default:"),
        });
        self.indent();
        self.unbroken(&label.pieces);
        if let [Stmt::Block(block)] = case.cons.as_slice() {
            self.text.push(' ');
            self.body(&block.stmts);
            self.text.push('\n');
        } else {
            self.text.push('\n');
            self.inside(&case.cons);
        }
    }

    fn declaration<'s>(&mut self, mut code: Code<'s>, decl: &'s Decl) {
        match decl {
            Decl::Var(variable) => code.variable(variable).text(";"),
            Decl::Fn(declared) => {
                code.text(if declared.function.is_async { "async function " } else { "function " });
                return self.function(code, &declared.ident.sym, &declared.function, Shape::Header);
            }
            Decl::Class(declared) => {
                code.text("class ").text(&declared.ident.sym);
                self.header(code, Shape::Header);
                self.indented(|this| this.members(&declared.class.body));
                return self.line("}");
            }
            Decl::TsInterface(it) => {
                code.text("interface ").text(&it.id.sym).type_parameters(it.type_params.as_deref());
                code.text(" ").members(&it.body.body, true)
            }
            Decl::TsTypeAlias(it) => {
                code.text("type ").text(&it.id.sym).type_parameters(it.type_params.as_deref());
                code.text(" =").aliased(&it.type_ann).text(";")
            }
            _ => unreachable!("no such declaration is built"),
        };
        self.simple(code);
    }

    fn function<'s>(
        &mut self,
        mut code: Code<'s>,
        name: &'s str,
        function: &'s Function,
        shape: Shape,
    ) {
        code.text(name).signature(
            function.type_params.as_deref(),
            function.params.iter().map(|param| &param.pat),
            function.return_type.as_deref(),
        );
        self.header(code, shape);
        self.inside(function.body.as_ref().map_or(&[], |body| &body.stmts));
        self.line("}");
    }

    fn members(&mut self, members: &[ClassMember]) {
        let word = |is_there: bool, word| if is_there { word } else { "" };
        for (position, member) in members.iter().enumerate() {
            let mut code = Code::new(self.trivia);
            match member {
                ClassMember::ClassProp(it) if let Some(name) = it.key.as_ident() => {
                    self.trivia.at(name.span).into_iter().for_each(|doc| self.comment(doc));
                    code.text(word(it.readonly, "readonly "))
                        .text(&name.sym)
                        .annotation(it.type_ann.as_deref());
                    it.value
                        .iter()
                        .fold(&mut code, |code, value| code.text(" = ").expr(value))
                        .text(";");
                    self.lines(&code.pieces, Shape::Property);
                }
                ClassMember::Method(it) if let Some(name) = it.key.as_ident() => {
                    self.text.extend((position > 0).then_some('\n'));
                    self.trivia.at(name.span).into_iter().for_each(|doc| self.comment(doc));
                    code.text(word(it.accessibility.is_some(), "private "))
                        .text(word(it.is_static, "static "));
                    code.text(word(it.function.is_async, "async "));
                    self.function(code, &name.sym, &it.function, Shape::Method);
                }
                _ => unreachable!("no such member is built"),
            }
        }
    }

    fn header(&mut self, code: Code, shape: Shape) {
        self.lines(&code.with(|code| code.text(" {")).pieces, shape);
    }

    fn simple(&mut self, code: Code) {
        self.lines(&code.pieces, Shape::Statement);
    }

    fn lines(&mut self, pieces: &[Piece], shape: Shape) {
        let start = self.text.len();
        self.indent();
        if self.is_draft {
            self.unbroken(pieces);
        } else if self.fit(pieces, 0).is_none() {
            self.text.truncate(start);
            self.has_odd_branch |= self.is_in_branch || !matches!(shape, Shape::Statement);
            let mut draft =
                Printer { depth: self.depth, is_draft: true, ..Printer::new(self.trivia) };
            draft.lines(pieces, shape);
            match formatter::laid_out(draft.text, shape, self.depth, self.is_in_branch) {
                Ok(text) => self.text += &text,
                Err(cause) => self.failure = Some(cause),
            }
            return;
        }
        self.text.push('\n');
    }
}

impl<'a> Code<'a> {
    fn condition(&mut self, test: &'a Expr) -> &mut Self {
        self.list(&BARE_PARENTHESES, [test], Self::expr)
    }

    fn jump(&mut self, keyword: &'a str, label: Option<&'a str>) -> &mut Self {
        label.into_iter().fold(self.text(keyword), |code, label| code.text(" ").text(label))
    }

    fn variable(&mut self, variable: &'a VarDecl) -> &mut Self {
        let only = &variable.decls[0];
        self.text(variable.kind.as_str()).text(" ").pattern(&only.name);
        only.init.iter().fold(self, |code, value| code.text(" = ").expr(value))
    }

    /// Each variant of a union has a line.
    fn aliased(&mut self, ty: &'a TsType) -> &mut Self {
        let member = |ty: &'a TsType| {
            self.part(|code| match ty {
                TsType::TsTypeLit(object) => code.members(&object.members, false),
                _ => code.ty(ty),
            })
        };
        match ty {
            TsType::TsUnionOrIntersectionType(TsUnionOrIntersectionType::TsUnionType(union))
                if let [first, _, ..] = &*union.types =>
            {
                let members = union.types.iter().map(|ty| member(ty)).collect();
                self.put(Piece::Alternatives { members, is_forced: first.is_ts_type_lit() })
            }
            _ => self.text(" ").ty(ty),
        }
    }

    /// An import, or an export from another module.
    fn link(&mut self, link: &'a ModuleDecl) -> &mut Self {
        let source = match link {
            ModuleDecl::Import(import) => {
                self.text(if import.type_only { "import type " } else { "import " })
                    .imported(import);
                &import.src
            }
            ModuleDecl::ExportNamed(export) if let Some(source) = &export.src => {
                let names = export.specifiers.iter().filter_map(ExportSpecifier::as_named);
                self.text(if export.type_only { "export type " } else { "export " });
                self.list(&BRACES, names, |code, name| code.text(exported(&name.orig)));
                source
            }
            _ => unreachable!("no such import or export is built"),
        };
        self.text(" from ").string(source.raw.as_deref().unwrap_or_default()).text(";")
    }

    fn imported(&mut self, import: &'a ImportDecl) -> &mut Self {
        if let [ImportSpecifier::Namespace(all)] = import.specifiers.as_slice() {
            return self.text("* as ").text(&all.local.sym);
        }
        let names = import.specifiers.iter().filter_map(ImportSpecifier::as_named);
        self.list(&BRACES, names, |code, name| {
            code.text(if name.is_type_only { "type " } else { "" });
            let renamed =
                name.imported.iter().fold(code, |code, it| code.text(exported(it)).text(" as "));
            renamed.text(&name.local.sym)
        })
    }
}

fn exported(name: &ModuleExportName) -> &str {
    if let ModuleExportName::Ident(name) = name { &name.sym } else { "" }
}
