//! Works out what a tree prints, in the plainest way and with nothing from the compiler.

mod expressions;
#[cfg(test)]
mod tests;
mod value;

use self::value::Value;
use crate::tree::{Expr, Function, Pattern, Stmt};

/// Bounds a run's steps and the sizes of its values together.
const FUEL: usize = 30_000;

pub(crate) struct Outcome {
    pub(crate) output: String,
    pub(crate) ends_in_fault: bool,
}

/// Gives nothing for a program that runs too long, or whose output Mochi does not promise.
pub(crate) fn run(program: &[Stmt]) -> Option<Outcome> {
    let mut machine = Machine {
        variables: Vec::new(),
        scope: None,
        output: String::new(),
        fuel: FUEL,
        call_depth: 0,
    };
    let ends_in_fault = match machine.block(program) {
        Ok(_) => false,
        Err(Stop::Fault) => true,
        Err(Stop::Unspecified) => return None,
    };
    Some(Outcome { output: machine.output, ends_in_fault })
}

enum Stop {
    Fault,
    Unspecified,
}

type Run<T> = Result<T, Stop>;

enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Value<'a>),
}

/// The innermost variable, which leads to the others.
type Scope = Option<usize>;

#[derive(Clone)]
struct Closure<'a> {
    function: &'a Function,
    scope: Scope,
}

struct Variable<'a> {
    name: &'a str,
    outer: Scope,
    value: Value<'a>,
    /// For a parameter that has been rebound, this is what its caller gets.
    before_rebinding: Option<Value<'a>>,
    /// A running call writes through it, so any other use is unspecified.
    is_lent: bool,
}

struct Place<'a> {
    variable: usize,
    keys: Vec<Value<'a>>,
}

struct Machine<'a> {
    variables: Vec<Variable<'a>>,
    scope: Scope,
    output: String,
    fuel: usize,
    call_depth: usize,
}

impl<'a> Machine<'a> {
    fn spend(&mut self, fuel: usize) -> Run<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Stop::Unspecified)?;
        Ok(())
    }

    fn declare(&mut self, name: &'a str, value: Value<'a>) {
        let outer = self.scope.replace(self.variables.len());
        let variable = Variable { name, outer, value, before_rebinding: None, is_lent: false };
        self.variables.push(variable);
    }

    fn find(&self, name: &str) -> Run<usize> {
        std::iter::successors(self.scope, |id| self.variables[*id].outer)
            .find(|id| self.variables[*id].name == name)
            .filter(|id| !self.variables[*id].is_lent)
            .ok_or(Stop::Unspecified)
    }

    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        let enclosing = self.scope;
        let result = work(self);
        self.scope = enclosing;
        result
    }

    /// Evaluates the keys of a place without reaching it.
    fn place(&mut self, expr: &'a Expr) -> Run<Place<'a>> {
        let (mut place, key) = match expr {
            Expr::Var(name) => return Ok(Place { variable: self.find(name)?, keys: Vec::new() }),
            Expr::Field(base, name) => (self.place(base)?, Value::Text(name.to_string())),
            Expr::Index(base, key) => (self.place(base)?, self.eval(key)?),
            _ => return Err(Stop::Unspecified),
        };
        place.keys.push(key);
        Ok(place)
    }

    fn reach(&mut self, place: &Place<'a>) -> Run<&mut Value<'a>> {
        place.keys.iter().try_fold(&mut self.variables[place.variable].value, Value::part)
    }

    fn assign(&mut self, mut place: Place<'a>, value: Value<'a>) -> Run<()> {
        let Some(key) = place.keys.pop() else {
            let variable = &mut self.variables[place.variable];
            let old = std::mem::replace(&mut variable.value, value);
            variable.before_rebinding.get_or_insert(old);
            return Ok(());
        };
        match self.reach(&place)? {
            Value::Map(entries) => drop(entries.insert(key, value)),
            container => *container.part(&key)? = value,
        }
        Ok(())
    }

    fn block(&mut self, block: impl IntoIterator<Item = &'a Stmt>) -> Run<Flow<'a>> {
        self.spend(1)?;
        self.scoped(|machine| {
            for stmt in block {
                match machine.stmt(stmt)? {
                    Flow::Next => {}
                    jump => return Ok(jump),
                }
            }
            Ok(Flow::Next)
        })
    }

    fn stmt(&mut self, stmt: &'a Stmt) -> Run<Flow<'a>> {
        match stmt {
            Stmt::Declare { name, value, .. } => {
                let value = self.eval(value)?;
                self.declare(name, value);
            }
            Stmt::Assign(place, value) => {
                let (place, value) = (self.place(place)?, self.eval(value)?);
                self.assign(place, value)?;
            }
            Stmt::Compound(place, operator, value) => {
                let place = self.place(place)?;
                let old = self.reach(&place)?.clone();
                let new = old.combine(operator, self.eval(value)?)?;
                self.assign(place, new)?;
            }
            Stmt::Push(place, value) => {
                let (place, value) = (self.place(place)?, self.eval(value)?);
                let Value::List(items) = self.reach(&place)? else { return Err(Stop::Unspecified) };
                items.push(value);
            }
            Stmt::Print(values) => {
                let words: Vec<_> = self.eval_all(values)?.iter().map(Value::printed).collect();
                self.output += &(words.join(" ") + "\n");
            }
            Stmt::Call(call) => drop(self.eval(call)?),
            Stmt::If(condition, then, otherwise) => {
                let branch = if self.holds(condition)? { then } else { otherwise };
                return self.block(branch);
            }
            Stmt::Match(subject, arms) => {
                return self.scoped(|machine| {
                    let body = machine.enter_arm(subject, arms)?;
                    machine.block(body)
                });
            }
            Stmt::While(condition, body) => {
                while self.holds(condition)? {
                    if let Some(flow) = after_loop(self.block(body)?) {
                        return Ok(flow);
                    }
                }
            }
            Stmt::ForRange(name, start, end, body) => {
                let range = self.eval(start)?.int()?..self.eval(end)?.int()?;
                return self.for_each(name, range.map(Value::Int), body);
            }
            Stmt::ForEach(name, items, body) => {
                let items = self.eval(items)?.into_items()?;
                return self.for_each(name, items, body);
            }
            Stmt::Break => return Ok(Flow::Break),
            Stmt::Continue => return Ok(Flow::Continue),
            Stmt::Return(None) => return Ok(Flow::Return(Value::Nil)),
            Stmt::Return(Some(value)) => return self.eval(value).map(Flow::Return),
            Stmt::Function(name, function) => {
                let with_itself = Some(self.variables.len());
                self.declare(name, Value::Function(Closure { function, scope: with_itself }));
            }
        }
        Ok(Flow::Next)
    }

    fn for_each(
        &mut self,
        name: &'a str,
        items: impl IntoIterator<Item = Value<'a>>,
        body: &'a [Stmt],
    ) -> Run<Flow<'a>> {
        for item in items {
            let turn = self.scoped(|machine| {
                machine.declare(name, item);
                machine.block(body)
            });
            if let Some(flow) = after_loop(turn?) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Finds the first arm that matches, and declares its bindings.
    fn enter_arm<T>(&mut self, subject: &'a Expr, arms: &'a [(Pattern, T)]) -> Run<&'a T> {
        let subject = self.eval(subject)?;
        for (pattern, arm) in arms {
            match (pattern, &subject) {
                (Pattern::Nil, Value::Nil) => {}
                (Pattern::Int(wanted), Value::Int(found)) if wanted == found => {}
                (Pattern::Binding(name), _) => self.declare(name, subject),
                (Pattern::Variant(wanted, names), Value::Record(found, fields))
                    if wanted == found =>
                {
                    for (name, (_, value)) in names.iter().zip(fields) {
                        self.declare(name, value.clone());
                    }
                }
                _ => continue,
            }
            return Ok(arm);
        }
        Err(Stop::Unspecified)
    }
}

/// How the program goes on, if this turn ends its loop.
fn after_loop(turn: Flow) -> Option<Flow> {
    match turn {
        Flow::Next | Flow::Continue => None,
        Flow::Break => Some(Flow::Next),
        Flow::Return(_) => Some(turn),
    }
}
