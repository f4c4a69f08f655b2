//! Finds how wide the program's strings can get, so that targets may use their own operations.

use mochi_ir::{Builtin, Effect, Expr, ExprKind, Node, Program, Stmt, walk_block};

pub(crate) fn classify(program: &mut Program, main: &[Stmt]) {
    let types = &program.types;
    let records = types.records.iter().map(|(_, record)| (&record.name, &record.fields));
    let variants = types.unions.iter().flat_map(|(_, union)| &union.variants);
    // The text of a value shows these names.
    let names = records
        .chain(variants.map(|variant| (&variant.name, &variant.fields)))
        .flat_map(|(name, fields)| fields.iter().map(|field| &field.name).chain([name]));
    let mut widest = names.flat_map(|name| name.chars()).max().unwrap_or_default();
    if program.is_library() {
        widest = char::MAX;
    }
    walk_block(main, &mut |node| visit(node, &mut widest));
    program.ascii_only = widest.is_ascii();
    program.basic_plane_only = widest.len_utf16() == 1;
}

fn visit(node: Node, widest: &mut char) -> bool {
    match node.expr_kind() {
        Some(ExprKind::String(text)) => *widest = text.chars().fold(*widest, char::max),
        Some(ExprKind::Builtin(
            Builtin::Input
            | Builtin::ReadFile
            | Builtin::Load
            | Builtin::Save
            | Builtin::CallForeign,
            _,
        )) => *widest = char::MAX,
        Some(ExprKind::Builtin(builtin, _)) if builtin.entry().effect == Effect::Requests => {
            *widest = char::MAX
        }
        Some(ExprKind::Builtin(
            Builtin::Print | Builtin::TextToInt | Builtin::TextToFloat,
            args,
        )) => {
            args.iter().for_each(|arg| visit_consumed(arg, widest));
            return false;
        }
        _ => {}
    }
    true
}

/// Text that goes straight out, or into a number, is never measured or compared.
fn visit_consumed(text: &Expr, widest: &mut char) {
    match &text.kind {
        ExprKind::String(_) | ExprKind::Builtin(Builtin::Input, _) => {}
        ExprKind::Concat(parts) => parts.iter().for_each(|part| visit_consumed(part, widest)),
        _ => text.walk(&mut |node| visit(node, widest)),
    }
}
