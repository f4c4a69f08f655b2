//! Short ways to build nodes. A node takes its span from its first operand.

use mochi_diagnostics::Span;

use crate::{
    Block, Builtin, Comparison, Expr, ExprKind, FuncId, Function, LoopId, Origin, Program, Range,
    Stmt, StmtKind, Type, VarId, Variable,
};

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span, range: Range::FULL, last_use: false }
    }

    pub fn bool(value: bool, span: Span) -> Expr {
        Expr::new(ExprKind::Bool(value), Type::Bool, span)
    }

    pub fn int(value: i64, span: Span) -> Expr {
        Expr::new(ExprKind::Int(value), Type::Int, span)
    }

    pub fn string(value: impl Into<String>, span: Span) -> Expr {
        Expr::new(ExprKind::String(value.into()), Type::String, span)
    }

    pub fn builtin(builtin: Builtin, args: Vec<Expr>, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Builtin(builtin, args), ty, span)
    }

    pub fn block(block: Block, value: Expr) -> Expr {
        if block.is_empty() {
            return value;
        }
        let ty = value.ty.clone();
        value.map(ty, |value| ExprKind::Block(block, Some(value)))
    }

    /// A node of type `ty` around this one.
    pub fn map(self, ty: Type, kind: impl FnOnce(Box<Expr>) -> ExprKind) -> Expr {
        let span = self.span;
        Expr::new(kind(Box::new(self)), ty, span)
    }

    /// A call of `builtin` with this as its only argument.
    pub fn through(self, builtin: Builtin, ty: Type) -> Expr {
        let span = self.span;
        Expr::builtin(builtin, vec![self], ty, span)
    }

    pub fn negated(self) -> Expr {
        match self.kind {
            ExprKind::Not(operand) => *operand,
            ExprKind::Bool(value) => Expr::bool(!value, self.span),
            ExprKind::Compare(Comparison::Equal, a, b) => a.compare(Comparison::NotEqual, *b),
            ExprKind::Compare(Comparison::NotEqual, a, b) => a.compare(Comparison::Equal, *b),
            _ => self.map(Type::Bool, ExprKind::Not),
        }
    }

    pub fn and(self, other: Expr) -> Expr {
        self.map(Type::Bool, |first| ExprKind::And(first, Box::new(other)))
    }

    pub fn or(self, other: Expr) -> Expr {
        self.map(Type::Bool, |first| ExprKind::Or(first, Box::new(other)))
    }

    pub fn compare(self, comparison: Comparison, other: Expr) -> Expr {
        self.map(Type::Bool, |left| ExprKind::Compare(comparison, left, Box::new(other)))
    }

    /// This condition's choice between two values of one type.
    pub fn choose(self, then: Expr, otherwise: Expr) -> Expr {
        let ty = then.ty.clone();
        self.map(ty, |condition| ExprKind::If(condition, Box::new(then), Box::new(otherwise)))
    }

    pub fn nil_test(self) -> Expr {
        self.map(Type::Bool, ExprKind::IsNil)
    }

    pub fn wrapped(self) -> Expr {
        match self.kind {
            ExprKind::Unwrap(optional) if !matches!(optional.kind, ExprKind::Member(..)) => {
                *optional
            }
            _ if self.ty.admits_nil() => self,
            _ => {
                let ty = self.ty.clone().optional();
                self.map(ty, ExprKind::Wrap)
            }
        }
    }

    pub fn unwrapped(self) -> Expr {
        match &self.ty {
            Type::Optional(inner) => {
                let ty = (**inner).clone();
                self.map(ty, ExprKind::Unwrap)
            }
            _ => self,
        }
    }

    pub fn index(self, index: Expr) -> Expr {
        let ty = self.ty.element().cloned().unwrap_or(Type::Any);
        self.map(ty, |base| ExprKind::Index { base, index: Box::new(index), in_bounds: false })
    }

    pub fn inout(self) -> Expr {
        let ty = self.ty.clone();
        self.map(ty, ExprKind::InOut)
    }

    /// Moves the expression out, and leaves a placeholder to be overwritten.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::new(ExprKind::Nil, Type::Unknown, self.span))
    }
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt { kind, span }
    }

    pub fn declare(var: VarId, value: Expr) -> Stmt {
        let span = value.span;
        Stmt::new(StmtKind::Let(var, Some(value)), span)
    }

    pub fn assign(place: Expr, value: Expr) -> Stmt {
        let span = value.span;
        Stmt::new(StmtKind::Assign { place, value }, span)
    }

    pub fn expr(expr: Expr) -> Stmt {
        let span = expr.span;
        Stmt::new(StmtKind::Expr(expr), span)
    }

    pub fn branch(condition: Expr, then: Block, otherwise: Block) -> Stmt {
        let span = condition.span;
        Stmt::new(StmtKind::If { condition, then, otherwise }, span)
    }

    pub fn returning(value: Expr) -> Stmt {
        let span = value.span;
        Stmt::new(StmtKind::Return(Some(value)), span)
    }

    pub fn fault(message: &str, span: Span) -> Stmt {
        Stmt::new(StmtKind::Fault(Expr::string(message, span)), span)
    }

    /// A call of a built-in that changes `place`, such as `Push`.
    pub fn change(builtin: Builtin, place: Expr, value: Expr) -> Stmt {
        let span = value.span;
        Stmt::expr(Expr::builtin(builtin, vec![place.inout(), value], Type::Void, span))
    }
}

impl Program {
    pub fn variable(&mut self, name: &str, ty: Type, span: Span) -> VarId {
        self.variables.add(Variable {
            name: name.to_owned(),
            ty,
            span,
            constant: false,
            origin: Origin::Source,
            annotated: false,
            inout: false,
            handed_over: false,
            read: false,
            reassigned: false,
            mutated: false,
            captured: false,
            top_level: false,
            is_global_state: false,
            range: Range::FULL,
        })
    }

    pub fn function(&mut self, name: &str, params: Vec<VarId>, result: Type, span: Span) -> FuncId {
        self.functions.add(Function {
            name: name.to_owned(),
            params,
            result,
            doc: Vec::new(),
            span,
            uses_global_state: false,
            has_io: true,
            raises: false,
            waits: false,
            member: None,
            type_params: Vec::new(),
            result_range: Range::FULL,
        })
    }

    pub fn new_loop(&mut self) -> LoopId {
        self.loops.add(Default::default())
    }

    pub fn read(&self, var: VarId, span: Span) -> Expr {
        Expr::new(ExprKind::Var(var), self.variables[var].ty.clone(), span)
    }

    /// Declares a new variable at the end of `block`, and gives a read of it.
    pub fn temporary(&mut self, name: &str, value: Expr, block: &mut Block) -> Expr {
        let span = value.span;
        let var = self.variable(name, value.ty.clone(), span);
        self.variables[var].origin = Origin::Temporary;
        block.push(Stmt::declare(var, value));
        self.read(var, span)
    }

    pub fn function_type(&self, id: FuncId) -> Type {
        let function = &self.functions[id];
        let params = function.params.iter().map(|param| self.variables[*param].ty.clone());
        Type::function(params.collect(), function.result.clone())
    }

    /// A lambda that returns `value`, or only evaluates it if it is void.
    pub fn lambda(&mut self, params: Vec<VarId>, value: Expr) -> Expr {
        let span = value.span;
        let id = self.function("", params, value.ty.clone(), span);
        let body = if value.ty == Type::Void { Stmt::expr(value) } else { Stmt::returning(value) };
        Expr::new(ExprKind::Lambda(id, vec![body]), self.function_type(id), span)
    }

    /// Of a function that is not generic.
    pub fn call(&self, id: FuncId, args: Vec<Expr>, span: Span) -> Expr {
        Expr::new(ExprKind::Call(id, args), self.functions[id].result.clone(), span)
    }

    pub fn definition(&self, id: FuncId, body: Block) -> Stmt {
        Stmt::new(StmtKind::Function(id, body), self.functions[id].span)
    }

    pub fn for_each(&mut self, var: VarId, list: Expr, body: Block) -> Stmt {
        let span = list.span;
        Stmt::new(StmtKind::ForEach { id: self.new_loop(), var, list, body }, span)
    }

    /// The value of a union of types as its member at `position`, or nil.
    pub fn member(&self, either: Expr, position: usize) -> Expr {
        let ty = self.types.members(&either.ty)[position].clone().optional();
        either.map(ty, |either| ExprKind::Member(either, position))
    }

    /// The field at `position` of a record.
    pub fn field(&self, record: Expr, position: usize) -> Expr {
        let ty = match record.ty {
            Type::Record(id) => self.types.records[id].fields[position].ty.clone(),
            _ => Type::Unknown,
        };
        record.map(ty, |record| ExprKind::Field(record, position))
    }
}
