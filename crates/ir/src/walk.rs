//! The children of each node, listed once so that no pass has to.

use crate::{Block, CaseTest, Expr, ExprKind, FuncId, Stmt, StmtKind, VarId};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl<'a> Node<'a> {
    /// The place that it assigns, or lends to a callee that changes it.
    pub fn written(self) -> Option<&'a Expr> {
        match self {
            Node::Stmt(Stmt { kind: StmtKind::Assign { place, .. }, .. }) => Some(place),
            Node::Stmt(_) => None,
            Node::Expr(expr) => expr.lent(),
        }
    }

    pub fn stmt(self) -> Option<&'a Stmt> {
        match self {
            Node::Stmt(stmt) => Some(stmt),
            Node::Expr(_) => None,
        }
    }

    /// The named function or the lambda that it is, with its body.
    pub fn function(self) -> Option<(FuncId, &'a Block)> {
        match (self.stmt_kind(), self.expr_kind()) {
            (Some(StmtKind::Function(id, body)), _) | (_, Some(ExprKind::Lambda(id, body))) => {
                Some((*id, body))
            }
            _ => None,
        }
    }

    pub fn stmt_kind(self) -> Option<&'a StmtKind> {
        match self {
            Node::Stmt(stmt) => Some(&stmt.kind),
            Node::Expr(_) => None,
        }
    }

    pub fn expr_kind(self) -> Option<&'a ExprKind> {
        match self {
            Node::Stmt(_) => None,
            Node::Expr(expr) => Some(&expr.kind),
        }
    }
}

pub enum NodeMut<'a> {
    Block(&'a mut Block),
    Stmt(&'a mut Stmt),
    Expr(&'a mut Expr),
}

macro_rules! children {
    (
        $operands:ident, $each_operand:ident,
        $exprs:ident, $each_expr:ident,
        $blocks:ident, $each_block:ident,
        $iter:ident $(, $mut:tt)?
    ) => {
        impl Expr {
            /// Visits its direct subexpressions, in the order in which they are evaluated.
            pub fn $each_operand<'a>(&'a $($mut)? self, mut visit: impl FnMut(&'a $($mut)? Expr)) {
                use ExprKind::*;
                match &$($mut)? self.kind {
                    Nil | Bool(_) | Int(_) | Float(_) | BigInt(_) | String(_) | Var(_)
                    | Function(_) | Lambda(..) | Block(_, None) => {}
                    Concat(items) | List(items) | Set(items) | Record(items) | Variant(_, items)
                    | Call(_, items) | Builtin(_, items) => items.$iter().for_each(visit),
                    Map(entries) => entries.$iter().flat_map(|(k, v)| [k, v]).for_each(visit),
                    Field(a, _) | Member(a, _) | Wrap(a) | Unwrap(a) | IsNil(a) | Not(a)
                    | Negate(a) | InOut(a) | Copy(a, _) | Block(_, Some(a)) => visit(a),
                    Index { base: a, index: b, .. } | Lookup(a, b) | Coalesce(a, b) | And(a, b)
                    | Or(a, b) | Arithmetic(_, a, b) | Compare(_, a, b) => {
                        visit(a);
                        visit(b);
                    }
                    If(a, b, c) => [a, b, c].into_iter().for_each(|operand| visit(operand)),
                    CallValue(callee, args) => {
                        visit(callee);
                        args.$iter().for_each(visit);
                    }
                }
            }

            /// The same as a list, which costs an allocation.
            pub fn $operands(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                let mut operands = Vec::new();
                self.$each_operand(|operand| operands.push(operand));
                operands
            }
        }

        impl Stmt {
            /// Visits the expressions that it evaluates itself, outside its blocks.
            pub fn $each_expr<'a>(&'a $($mut)? self, mut visit: impl FnMut(&'a $($mut)? Expr)) {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    Comment { .. } | Blank | Type(_) | Function(..) | Let(_, None) | Return(None)
                    | Break(_) | Continue(_) | File(_) | Initialise(_) | Try { .. } => {}
                    Let(_, Some(a)) | Expr(a) | If { condition: a, .. } | While { condition: a, .. }
                    | ForEach { list: a, .. } | Switch { subject: a, .. } | Return(Some(a))
                    | Fault(a) | Raise(a) => visit(a),
                    Assign { place: a, value: b } | ForRange { start: a, end: b, .. } => {
                        visit(a);
                        visit(b);
                    }
                }
            }

            pub fn $exprs(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                let mut exprs = Vec::new();
                self.$each_expr(|expr| exprs.push(expr));
                exprs
            }

            /// Visits its blocks, a function's body too.
            pub fn $each_block<'a>(&'a $($mut)? self, mut visit: impl FnMut(&'a $($mut)? Block)) {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    Function(_, body) | While { body, .. } | ForRange { body, .. }
                    | ForEach { body, .. } => visit(body),
                    If { then: a, otherwise: b, .. } | Try { body: a, handler: b, .. } => {
                        visit(a);
                        visit(b);
                    }
                    Switch { cases, default, .. } => {
                        cases.$iter().map(|case| &$($mut)? case.body).chain(default).for_each(visit)
                    }
                    _ => {}
                }
            }

            pub fn $blocks(&$($mut)? self) -> Vec<&$($mut)? Block> {
                let mut blocks = Vec::new();
                self.$each_block(|block| blocks.push(block));
                blocks
            }
        }
    };
}

children!(operands, each_operand, exprs, each_expr, blocks, each_block, iter);
children!(
    operands_mut,
    each_operand_mut,
    exprs_mut,
    each_expr_mut,
    blocks_mut,
    each_block_mut,
    iter_mut,
    mut
);

/// Visits parents before children, and skips the children of a node for which `visit` is false.
pub fn walk_block<'a>(block: &'a [Stmt], visit: &mut impl FnMut(Node<'a>) -> bool) {
    block.iter().for_each(|stmt| stmt.walk(visit));
}

/// Visits children before parents, so that `visit` never sees what it has just written.
pub fn walk_block_mut(block: &mut Block, visit: &mut impl FnMut(NodeMut)) {
    block.iter_mut().for_each(|stmt| stmt.walk_mut(visit));
    visit(NodeMut::Block(block));
}

impl Stmt {
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(Node<'a>) -> bool) {
        if visit(Node::Stmt(self)) {
            self.each_expr(|expr| expr.walk(visit));
            self.each_block(|block| walk_block(block, visit));
        }
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(NodeMut)) {
        self.each_expr_mut(|expr| expr.walk_mut(visit));
        self.each_block_mut(|block| walk_block_mut(block, visit));
        visit(NodeMut::Stmt(self));
    }

    /// The variables that it brings into being, but for parameters.
    pub fn declared(&self) -> Vec<VarId> {
        match &self.kind {
            StmtKind::Let(var, _)
            | StmtKind::ForRange { var, .. }
            | StmtKind::ForEach { var, .. }
            | StmtKind::Try { error: var, .. } => vec![*var],
            StmtKind::Switch { cases, .. } => {
                cases.iter().flat_map(|case| case.test.bindings()).copied().collect()
            }
            _ => Vec::new(),
        }
    }
}

impl CaseTest {
    pub fn bindings(&self) -> &[VarId] {
        match self {
            CaseTest::Variant(_, bindings) => bindings,
            CaseTest::Literal(_) => &[],
        }
    }
}

impl Expr {
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(Node<'a>) -> bool) {
        if visit(Node::Expr(self)) {
            if let ExprKind::Lambda(_, block) | ExprKind::Block(block, _) = &self.kind {
                walk_block(block, visit);
            }
            self.each_operand(|operand| operand.walk(visit));
        }
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(NodeMut)) {
        if let ExprKind::Lambda(_, block) | ExprKind::Block(block, _) = &mut self.kind {
            walk_block_mut(block, visit);
        }
        self.each_operand_mut(|operand| operand.walk_mut(visit));
        visit(NodeMut::Expr(self));
    }

    /// Whether `test` holds for it or for an expression anywhere inside it.
    pub fn any(&self, mut test: impl FnMut(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |node| {
            found = found || matches!(node, Node::Expr(expr) if test(expr));
            !found
        });
        found
    }

    pub fn mentions(&self, var: VarId) -> bool {
        self.any(|expr| expr.as_var() == Some(var))
    }

    /// Whether it calls or changes nothing, so that evaluating it twice is like evaluating it once.
    pub fn is_repeatable(&self) -> bool {
        !self.any(|expr| match &expr.kind {
            ExprKind::Call(..) | ExprKind::CallValue(..) | ExprKind::Block(..) => true,
            ExprKind::Builtin(builtin, _) => builtin.entry().effect > crate::Effect::Faults,
            _ => false,
        })
    }
}
