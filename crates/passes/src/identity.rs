//! Functions compare by identity: a named one is one value, and a lambda a new one each time.

use std::collections::HashSet;

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Builtin, ExprKind, Node, Program, Stmt, Type, Types, walk_block};

use crate::write_through::has_inout;

/// Notes whether the program compares functions, and refuses those that have no one identity.
pub(crate) fn check(program: &mut Program, main: &[Stmt]) -> Vec<Diagnostic> {
    let compared = comparisons(&program.types, main);
    let Some((_, first)) = compared.first() else { return Vec::new() };
    program.compares_functions = true;
    let refusal = |span, what: &str, hint| {
        Diagnostic::new(Code::NotBuilt, span, format!("{what} is not supported yet"), hint)
    };
    if program.exports.iter().any(|it| program.types.holds_function(&program.type_of_export(it))) {
        let what = "comparing functions in a library whose exports take or give one";
        return vec![refusal(*first, what, "compare a name or a number that stands for it")];
    }
    let top_level = HashSet::<_>::from_iter(mochi_ir::top_level_functions(main));
    let is_generic = program.types.parameters.count() > 0;
    let may_be_compared = |ty: &Type| {
        is_generic || compared.iter().any(|(it, _)| program.types.mentions(it, |part| part == ty))
    };
    let mut diagnostics = Vec::new();
    walk_block(main, &mut |node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Function(id) = expr.kind
            && (!top_level.contains(&id) || has_inout(program, id))
            && may_be_compared(&expr.ty)
        {
            let what = "comparing a nested function, or one that writes through a parameter,";
            diagnostics.push(refusal(expr.span, what, "declare it as `let name = fun(…) { … }`"));
        }
        true
    });
    diagnostics
}

fn comparisons(types: &Types, main: &[Stmt]) -> Vec<(Type, Span)> {
    let mut found = Vec::new();
    walk_block(main, &mut |node| {
        let Node::Expr(expr) = node else { return true };
        let ty = match &expr.kind {
            ExprKind::Compare(_, left, _) => &left.ty,
            ExprKind::Builtin(Builtin::ListContains, args) => &args[1].ty,
            _ => return true,
        };
        found.extend(types.holds_function(ty).then(|| (ty.clone(), expr.span)));
        true
    });
    found
}
