use mochi_diagnostics::Span;

use crate::{Builtin, Expr, ExprKind, FuncId, LoopId, Type, VarId};

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    /// A `trailing` comment ends the line of the statement before it.
    Comment {
        lines: Vec<String>,
        trailing: bool,
    },
    Blank,
    /// At the top level, where the statements of the file at this position in the program start.
    File(usize),
    /// In the entry file, the moment at which a variable of another file gets its first value.
    Initialise(VarId),
    /// Where a record or a union is defined: at the top level, once for each that is used.
    Type(Type),
    Function(FuncId, Block),
    /// Without a value, each path assigns the variable before it is read.
    Let(VarId, Option<Expr>),
    /// The place is a `Var` under any `Field`, `Index`, `Lookup` and `Unwrap`. An outermost
    /// `Lookup` inserts. Evaluating the place before or after the value gives the same result.
    Assign {
        place: Expr,
        value: Expr,
    },
    /// Evaluates it and drops any result.
    Expr(Expr),
    If {
        condition: Expr,
        then: Block,
        otherwise: Block,
    },
    While {
        id: LoopId,
        condition: Expr,
        body: Block,
    },
    /// From `start` up to `end`, not at all if `end` is smaller. `end` is cheap, and has the same
    /// value whenever it is evaluated.
    ForRange {
        id: LoopId,
        var: VarId,
        start: Expr,
        end: Expr,
        inclusive: bool,
        body: Block,
    },
    /// Over the value that the list has when the loop starts.
    ForEach {
        id: LoopId,
        var: VarId,
        list: Expr,
        body: Block,
    },
    /// On a union, an int or a string. A union subject is a `Var`, or a `Field` of such. Without a
    /// default, the cases cover every variant.
    Switch {
        subject: Expr,
        cases: Vec<Case>,
        default: Option<Block>,
    },
    Return(Option<Expr>),
    Break(LoopId),
    Continue(LoopId),
    /// Ends the program with a message.
    Fault(Expr),
    /// If an error leaves `body`, `handler` runs with its message in `error`.
    Try {
        body: Block,
        error: VarId,
        handler: Block,
    },
    /// Raises an error with a message.
    Raise(Expr),
}

#[derive(Clone, Debug)]
pub struct Case {
    pub test: CaseTest,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub enum CaseTest {
    /// A variant by position, and a variable for each of its fields.
    Variant(usize, Vec<VarId>),
    Literal(Expr),
}

impl Stmt {
    /// Whether it is only there for the reader.
    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, StmtKind::Comment { .. } | StmtKind::Blank)
    }

    /// Whether it is a comment about the statement below it.
    pub fn is_heading(&self) -> bool {
        matches!(self.kind, StmtKind::Comment { trailing: false, .. })
    }

    /// The name and the body of a test that a host is to run. An empty one has lost its `If`.
    pub fn hosted_test(&self) -> Option<(&Expr, &[Stmt])> {
        let (call, body) = match &self.kind {
            StmtKind::If { condition, then, .. } => (condition, then.as_slice()),
            StmtKind::Expr(call) => (call, &[][..]),
            _ => return None,
        };
        let ExprKind::Builtin(Builtin::HostedTest, name) = &call.kind else { return None };
        Some((name.first()?, body))
    }

    pub fn loop_id(&self) -> Option<LoopId> {
        match self.kind {
            StmtKind::While { id, .. }
            | StmtKind::ForRange { id, .. }
            | StmtKind::ForEach { id, .. } => Some(id),
            _ => None,
        }
    }

    /// Whether the statement after it can run.
    pub fn falls_through(&self) -> bool {
        match &self.kind {
            StmtKind::Return(_)
            | StmtKind::Break(_)
            | StmtKind::Continue(_)
            | StmtKind::Fault(_)
            | StmtKind::Raise(_) => false,
            StmtKind::If { then, otherwise, .. } => falls_through(then) || falls_through(otherwise),
            StmtKind::Switch { .. } | StmtKind::Try { .. } => {
                self.blocks().into_iter().any(|block| falls_through(block))
            }
            StmtKind::While { id, condition, body } => {
                !matches!(condition.kind, ExprKind::Bool(true))
                    || any_stmt(
                        body,
                        |kind| matches!(kind, StmtKind::Break(target) if target == id),
                    )
            }
            StmtKind::Expr(Expr { kind: ExprKind::Block(block, _), .. }) => falls_through(block),
            _ => true,
        }
    }
}

pub fn falls_through(block: &[Stmt]) -> bool {
    // The last statement is the likeliest to decide.
    block.iter().rev().all(Stmt::falls_through)
}

/// Whether there is a loop anywhere inside it.
pub fn has_loop(block: &[Stmt]) -> bool {
    any_stmt(block, |kind| {
        matches!(
            kind,
            StmtKind::While { .. } | StmtKind::ForRange { .. } | StmtKind::ForEach { .. }
        )
    })
}

/// Whether `test` holds for a statement of the block, or for one anywhere inside it.
pub fn any_stmt(block: &[Stmt], test: impl Fn(&StmtKind) -> bool) -> bool {
    let mut found = false;
    crate::walk_block(block, &mut |node| {
        found = found || node.stmt_kind().is_some_and(&test);
        !found
    });
    found
}

/// Whether any of it asks for something over the network.
pub fn uses_network(block: &[Stmt]) -> bool {
    let mut found = false;
    crate::walk_block(block, &mut |node| {
        found |= matches!(node.expr_kind(), Some(ExprKind::Builtin(it, _)) if *it == Builtin::Fetch || it.generates());
        !found
    });
    found
}
