//! Evaluates expressions and calls, left to right.

use super::{Closure, Flow, Machine, Place, Run, Stop, Value};
use crate::tree::{Expr, Type};

const MAX_CALL_DEPTH: usize = 12;

impl<'a> Machine<'a> {
    pub(super) fn holds(&mut self, condition: &'a Expr) -> Run<bool> {
        Ok(self.eval(condition)? == Value::Bool(true))
    }

    pub(super) fn eval_all(&mut self, exprs: &'a [Expr]) -> Run<Vec<Value<'a>>> {
        exprs.iter().map(|expr| self.eval(expr)).collect()
    }

    pub(super) fn eval(&mut self, expr: &'a Expr) -> Run<Value<'a>> {
        let value = match expr {
            Expr::Int(int) => Value::Int(*int),
            Expr::Bool(value) => Value::Bool(*value),
            Expr::Text(text) => Value::Text(text.to_string()),
            Expr::Nil => Value::Nil,
            Expr::Var(name) => self.read(name)?,
            Expr::List(items) => Value::List(self.eval_all(items)?),
            Expr::Map(entries) => {
                let entry = |(key, value): &'a (_, _)| Ok((self.eval(key)?, self.eval(value)?));
                Value::Map(entries.iter().map(entry).collect::<Run<_>>()?)
            }
            Expr::Record(name, fields) | Expr::Variant(name, fields) => {
                let field = |(name, value): &'a (_, _)| Ok((*name, self.eval(value)?));
                let mut fields: Vec<_> = fields.iter().map(field).collect::<Run<_>>()?;
                let declared = Type::Record(name).fields();
                fields.sort_by_key(|(name, _)| declared.iter().position(|field| field.0 == *name));
                Value::Record(name, fields)
            }
            Expr::Field(record, name) => {
                self.eval(record)?.into_part(&Value::Text(name.to_string()))?
            }
            Expr::Index(base, key) => self.eval(base)?.into_part(&self.eval(key)?)?,
            Expr::Slice(base, start, end) => {
                self.eval(base)?.slice(self.eval(start)?.int()?, self.eval(end)?.int()?)?
            }
            Expr::Unary("!", operand) => Value::Bool(!self.holds(operand)?),
            Expr::Unary(sign, operand) => Value::Int(0).combine(sign, self.eval(operand)?)?,
            Expr::Binary("&&", a, b) => Value::Bool(self.holds(a)? && self.holds(b)?),
            Expr::Binary("||", a, b) => Value::Bool(self.holds(a)? || self.holds(b)?),
            Expr::Binary("??", optional, default) => match self.eval_or_nil(optional)? {
                Value::Nil => self.eval(default)?,
                present => present,
            },
            Expr::Binary(operator, a, b) => self.eval(a)?.combine(operator, self.eval(b)?)?,
            Expr::AsFloat(int) => Value::Float(self.eval(int)?.int()?),
            Expr::If(condition, a, b) => {
                let branch = if self.holds(condition)? { a } else { b };
                self.eval(branch)?
            }
            Expr::Match(subject, arms) => self.scoped(|machine| {
                let value = machine.enter_arm(subject, arms)?;
                machine.eval(value)
            })?,
            Expr::Prelude(name, args) => {
                let args = self.eval_all(args)?;
                self.prelude(name, args)?
            }
            Expr::CallNamed(name, args) => self.call_named(name, args)?,
            Expr::CallValue(callee, args) => {
                let (callee, args) = (self.eval(callee)?, self.eval_all(args)?);
                self.call_value(&callee, args)?
            }
            Expr::Lambda(function) => Value::Function(Closure { function, scope: self.scope }),
        };
        self.spend(value.size())?;
        Ok(value)
    }

    fn read(&self, name: &str) -> Run<Value<'a>> {
        Ok(self.variables[self.find(name)?].value.clone())
    }

    /// As `eval`, where a missing key gives nil.
    fn eval_or_nil(&mut self, expr: &'a Expr) -> Run<Value<'a>> {
        let Expr::Index(base, key) = expr else { return self.eval(expr) };
        match (self.eval(base)?, self.eval(key)?) {
            (Value::Map(mut entries), key) => Ok(entries.remove(&key).unwrap_or(Value::Nil)),
            (list, index) => list.into_part(&index),
        }
    }

    fn prelude(&mut self, name: &str, mut args: Vec<Value<'a>>) -> Run<Value<'a>> {
        let mut items = match (name, args.remove(0)) {
            ("str", value) => return Ok(Value::Text(value.printed())),
            ("abs", value) => return value.int()?.checked_abs().map(Value::Int).ok_or(Stop::Fault),
            ("values", Value::Map(entries)) => entries.into_values().collect(),
            (_, collection) => collection.into_items()?,
        };
        match name {
            "len" => return Ok(Value::Int(items.len() as i64)),
            "append" => items.append(&mut args),
            "reverse" => items.reverse(),
            "sort" => items.sort(),
            "map" => {
                let mapped = items.into_iter().map(|item| self.call_value(&args[0], vec![item]));
                items = mapped.collect::<Run<_>>()?;
            }
            _ => {}
        }
        Ok(Value::List(items))
    }

    fn call_value(&mut self, callee: &Value<'a>, args: Vec<Value<'a>>) -> Run<Value<'a>> {
        let Value::Function(closure) = callee else { return Err(Stop::Unspecified) };
        self.call(closure, args)
    }

    fn call_named(&mut self, name: &str, args: &'a [Expr]) -> Run<Value<'a>> {
        let Value::Function(closure) = self.read(name)? else { return Err(Stop::Unspecified) };
        let mut values = Vec::new();
        let mut lent: Vec<(usize, Place)> = Vec::new();
        for (param, arg) in closure.function.params.iter().zip(args) {
            if param.is_written_through && arg.is_place() {
                lent.push((values.len(), self.place(arg)?));
                values.push(Value::Nil);
            } else {
                values.push(self.eval(arg)?);
            }
        }
        for (position, place) in &lent {
            values[*position] = self.reach(place)?.clone();
            if std::mem::replace(&mut self.variables[place.variable].is_lent, true) {
                return Err(Stop::Unspecified);
            }
        }
        let first_param = self.variables.len();
        let result = self.call(&closure, values)?;
        for (position, place) in &lent {
            let param = &self.variables[first_param + position];
            *self.reach(place)? = param.before_rebinding.as_ref().unwrap_or(&param.value).clone();
            self.variables[place.variable].is_lent = false;
        }
        Ok(result)
    }

    fn call(&mut self, closure: &Closure<'a>, args: Vec<Value<'a>>) -> Run<Value<'a>> {
        if self.call_depth == MAX_CALL_DEPTH {
            return Err(Stop::Unspecified);
        }
        let function = closure.function;
        self.call_depth += 1;
        let flow = self.scoped(|machine| {
            machine.scope = closure.scope;
            for (param, arg) in function.params.iter().zip(args) {
                machine.declare(&param.name, arg);
            }
            machine.block(function.opening.iter().chain(&function.body))
        });
        self.call_depth -= 1;
        match flow? {
            Flow::Return(value) => Ok(value),
            _ if function.result.is_none() => Ok(Value::Nil),
            _ => Err(Stop::Unspecified),
        }
    }
}
