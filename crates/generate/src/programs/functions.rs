//! Makes named functions, lambdas and calls.

use super::statements::MAX_NESTING;
use super::{Access, FUNCTION_TYPES, Generator, Signature};
use crate::tree::{Block, Expr, Function, INTS, Param, Stmt, Type};

impl Generator {
    /// The call makes the interpreter try the function before it is kept.
    pub(super) fn function_and_call(&mut self) -> Block {
        let signature = self.signature();
        let function = self.nested(|this| this.named_function(&signature));
        self.scope.functions.push(signature.clone());
        let call = self.call_named(&signature, 1);
        let used = match signature.result {
            None => Stmt::Call(call),
            Some(ty) => self.declaration_of(ty, call),
        };
        vec![Stmt::Function(signature.name, function), used, self.print_variables()]
    }

    /// A function that changes a variable, then statements that mix calls of it with that variable.
    pub(super) fn interference(&mut self) -> Option<Block> {
        let changed = self.variable(|variable| variable.access == Access::Write)?;
        let result = Some(self.dice.pick(&[Type::Int, Type::Int, Type::Bool, INTS, changed.ty]));
        let is_passed = changed.ty.has_writable_parts() && self.dice.percent(40);
        let params = if is_passed { self.params(&[changed.ty], 100) } else { Vec::new() };
        let signature = Signature { name: self.name("f"), params, result, is_recursive: false };
        let target = signature.params.first().map_or(&changed.name, |param| &param.name);
        let function = self.nested(|this| {
            this.scope.nesting = MAX_NESTING;
            this.scope.focus = vec![target.clone()];
            let change = (!is_passed).then(|| this.write()).flatten();
            let mut function = this.named_function(&signature);
            function.body.splice(0..0, change);
            function
        });
        let mut block = vec![Stmt::Function(signature.name.clone(), function)];
        self.scope.focus = vec![changed.name, signature.name.clone()];
        self.scope.functions.push(signature);
        for _ in 0..3 {
            block.extend(self.statements());
            block.push(self.print_variables());
        }
        self.scope.focus.clear();
        Some(block)
    }

    fn signature(&mut self) -> Signature {
        let (mut types, result, is_recursive) = match self.dice.pick(FUNCTION_TYPES) {
            Type::Function(params, result) if self.dice.percent(25) => {
                (params.to_vec(), Some(*result), false)
            }
            _ => (
                (0..self.dice.below(4)).map(|_| self.any_type()).collect(),
                self.dice.percent(80).then(|| self.any_type()),
                self.dice.percent(35),
            ),
        };
        if is_recursive {
            types.insert(0, Type::Int);
        }
        let params = self.params(&types, 55);
        Signature { name: self.name("f"), params, result, is_recursive }
    }

    fn params(&mut self, types: &[Type], written_percent: usize) -> Vec<Param> {
        let param = |ty: &Type| Param {
            name: self.name("p"),
            ty: *ty,
            is_written_through: ty.has_writable_parts() && self.dice.percent(written_percent),
        };
        types.iter().map(param).collect()
    }

    fn named_function(&mut self, signature: &Signature) -> Function {
        self.scope.is_in_loop = false;
        self.scope.enclosing_function = Some(signature.clone());
        for (position, param) in signature.params.iter().enumerate() {
            let access = match param.is_written_through {
                true => Access::Write,
                false if signature.is_recursive && position == 0 => Access::Read,
                false => Access::Rebind,
            };
            self.declare(&param.name, param.ty, access);
        }
        let written = signature.params.iter().filter(|param| param.is_written_through);
        let opening = written.flat_map(|param| self.first_write(param)).collect();

        let mut body = Block::new();
        if signature.is_recursive {
            let is_done = Expr::var(&signature.params[0].name).binary("<=", Expr::Int(0));
            body.push(Stmt::If(is_done, vec![self.return_statement()], Block::new()));
        }
        body.extend(self.block(4));
        if signature.is_recursive {
            body.extend(self.recursion(signature));
        } else if signature.result.is_some() {
            body.push(self.return_statement());
        }
        Function { params: signature.params.clone(), result: signature.result, opening, body }
    }

    fn first_write(&mut self, param: &Param) -> Block {
        let mut block = Block::new();
        if self.dice.percent(15) {
            let rebinding = self.assignment(Expr::var(&param.name), param.ty, 1);
            block.push(Stmt::If(self.expr(Type::Bool, 1), vec![rebinding], Block::new()));
        }
        block.push(self.write_into(Expr::var(&param.name), param.ty, 1));
        block
    }

    fn recursion(&mut self, signature: &Signature) -> Block {
        let mut args = self.arguments(signature, 1);
        args[0] = Expr::var(&signature.params[0].name).binary("-", Expr::Int(1));
        let call = Expr::CallNamed(signature.name.clone(), args);
        let is_tail = self.dice.percent(65);
        match signature.result {
            None if is_tail => vec![Stmt::Call(call)],
            None => vec![Stmt::Call(call), self.print_variables()],
            Some(_) if is_tail => vec![Stmt::Return(Some(call))],
            Some(ty) => {
                vec![self.declaration_of(ty, call), self.print_variables(), self.return_statement()]
            }
        }
    }

    pub(super) fn return_statement(&mut self) -> Stmt {
        let result = self.scope.enclosing_function.as_ref().and_then(|function| function.result);
        let depth = if self.scope.nesting > MAX_NESTING { 0 } else { 2 };
        Stmt::Return(result.map(|ty| self.expr(ty, depth)))
    }

    pub(super) fn function_value(&mut self, types: &[Type], result: Type) -> Expr {
        let result = Some(result);
        let fits = |f: &Signature| f.result == result && f.params.iter().map(|p| &p.ty).eq(types);
        if let Some(named) = self.named(fits).filter(|_| self.dice.percent(60)) {
            return Expr::Var(named.name);
        }
        let params = self.params(types, 0);
        self.nested(|this| {
            params.iter().for_each(|param| this.declare(&param.name, param.ty, Access::Write));
            this.scope.is_in_loop = false;
            this.scope.enclosing_function = Some(Signature {
                name: String::new(),
                params: vec![],
                result,
                is_recursive: false,
            });
            let is_shallow = this.scope.nesting <= MAX_NESTING;
            let mut body = if is_shallow { this.block(2) } else { Block::new() };
            body.push(this.return_statement());
            Expr::Lambda(Function { params, result, opening: Block::new(), body }.into())
        })
    }

    pub(super) fn named(&mut self, suits: impl Fn(&Signature) -> bool) -> Option<Signature> {
        let suitable: Vec<&Signature> = self.scope.functions.iter().filter(|f| suits(f)).collect();
        let focused = suitable.iter().find(|function| self.scope.focus.contains(&function.name));
        focused.copied().or_else(|| self.dice.pick_any(&suitable)).cloned()
    }

    pub(super) fn call_giving(&mut self, ty: Type, depth: usize) -> Option<Expr> {
        if self.dice.percent(70)
            && let Some(function) = self.named(|function| function.result == Some(ty))
        {
            return Some(self.call_named(&function, depth));
        }
        let callee =
            self.variable(|v| matches!(v.ty, Type::Function(_, result) if *result == ty))?;
        let Type::Function(params, _) = callee.ty else { return None };
        Some(self.call_value(Expr::Var(callee.name), params, depth))
    }

    pub(super) fn call_value(&mut self, callee: Expr, params: &[Type], depth: usize) -> Expr {
        Expr::CallValue(callee.into(), params.iter().map(|ty| self.expr(*ty, depth)).collect())
    }

    pub(super) fn call_named(&mut self, function: &Signature, depth: usize) -> Expr {
        let mut args = self.arguments(function, depth);
        if function.is_recursive {
            args[0] = Expr::Int(self.dice.pick(&[1, 2, 3]));
        }
        Expr::CallNamed(function.name.clone(), args)
    }

    fn arguments(&mut self, function: &Signature, depth: usize) -> Vec<Expr> {
        let argument = |param: &Param| match param.is_written_through {
            true => (self.place(param.ty, Access::Write, depth))
                .filter(|_| self.dice.percent(90))
                .unwrap_or_else(|| self.literal(param.ty, depth)),
            false => self.expr(param.ty, depth),
        };
        function.params.iter().map(argument).collect()
    }
}
