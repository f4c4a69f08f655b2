//! Reads the fields of a record instead of copying it, where only those are ever used.

use std::collections::{BTreeMap, HashMap};

use mochi_ir::{
    Block, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, Type, VarId, walk_block,
    walk_block_mut,
};

pub(super) fn read_instead_of_copying(program: &mut Program, main: &mut Block) {
    let mut stand_ins: HashMap<VarId, BTreeMap<usize, VarId>> = HashMap::new();
    walk_block(main, &mut |node| {
        match (node.stmt_kind(), node.expr_kind()) {
            (
                Some(StmtKind::Let(
                    var,
                    Some(Expr { kind: ExprKind::Copy(..), ty: Type::Record(_), .. }),
                )),
                _,
            ) if !program.variables[*var].is_written() && !program.variables[*var].captured => {
                stand_ins.insert(*var, BTreeMap::new());
            }
            (_, Some(ExprKind::Field(record, position))) => {
                if let (Some(var), Type::Record(id)) = (record.as_var(), &record.ty)
                    && let Some(fields) = stand_ins.get_mut(&var)
                    && let field = program.types.records[*id].fields[*position].clone()
                    && !field.ty.is_aggregate()
                {
                    fields.entry(*position).or_insert_with(|| {
                        let name = format!("{}_{}", program.variables[var].name, field.name);
                        let stand_in = program.variable(&name, field.ty, record.span);
                        program.variables[stand_in].range = field.range;
                        stand_in
                    });
                    return false;
                }
            }
            (_, Some(ExprKind::Var(var))) => drop(stand_ins.remove(var)),
            _ => {}
        }
        true
    });

    walk_block_mut(main, &mut |node| match node {
        NodeMut::Expr(expr) => {
            if let ExprKind::Field(record, position) = &expr.kind
                && let Some(fields) = record.as_var().and_then(|var| stand_ins.get(&var))
            {
                expr.kind = ExprKind::Var(fields[position]);
            }
        }
        NodeMut::Block(block) => {
            for mut stmt in std::mem::take(block) {
                let mut reads = Block::new();
                if let StmtKind::Let(var, Some(value)) = &mut stmt.kind
                    && let (Some(fields), ExprKind::Copy(original, _)) =
                        (stand_ins.get(var), &mut value.kind)
                {
                    *value = original.take();
                    let field = |position| program.field(program.read(*var, stmt.span), position);
                    reads.extend(
                        fields.iter().map(|(position, var)| Stmt::declare(*var, field(*position))),
                    );
                }
                block.push(stmt);
                block.append(&mut reads);
            }
        }
        NodeMut::Stmt(_) => {}
    });
}
